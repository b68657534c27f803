using BoatTools.Processes;

namespace BoatTools.Tests.Processes;

public sealed class ProcessGroupTests
{
    private readonly ProcessGroup _processes = new();

    [FactNeeding("sh")]
    public async Task Output_arrives_before_its_line_or_its_process_ends()
    {
        using var folder = new TempFolder();
        var code = await Run("printf half; for i in $(seq 300); do [ -e seen ] && exit 7; sleep 0.1; done", folder, _ => folder.Write("seen", ""));
        Assert.Equal(7, code);
    }

    [FactNeeding("sh")]
    public async Task A_daemon_that_holds_the_pipe_does_not_hold_the_step()
    {
        using var folder = new TempFolder();
        var output = "";
        await Run("(sleep 30; touch late) & echo done", folder, text => output += text);
        await _processes.StopAsync(Signal.Kill);
        Assert.Equal("done\n", output);
        Assert.Null(folder.Read("late"));
    }

    [Fact]
    public async Task A_missing_program_is_named()
    {
        var command = new Command("no-such-program", []) { Directory = Path.GetTempPath() };
        var error = await Assert.ThrowsAsync<BoatException>(() => _processes.RunAsync(command, _ => { }, _ => { }, CancellationToken.None));
        Assert.StartsWith("'no-such-program' could not be started", error.Message);
    }

    private Task<int> Run(string line, TempFolder folder, Action<string> onOutput) =>
        _processes.RunAsync(new ShellLine().AppendCode(line).ToCommand(folder.Root, Variable.Current()), onOutput, _ => { }, CancellationToken.None);
}
