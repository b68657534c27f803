using BoatTools.Logging;

namespace BoatTools.Tests.Processes;

public sealed class StepProcessesTests : IDisposable
{
    private const string IsAlive = "alive() { ps -o state= -p $(cat $1) | grep -qv Z; };";

    private readonly DiskWorkspace _workspace = new();

    [FactNeeding("sh", "ps")]
    public void A_failed_step_takes_all_its_children_with_it_but_the_build_servers()
    {
        _workspace.Write("VBCSCompiler", "while [ ! -e stop ]; do sleep 0.1; done").Write("start.sh", "sh ./VBCSCompiler -pipename:x > /dev/null 2>&1 & echo $! > server")
            .Json("a/project.json", "{'targets': {'x': {'executor': 'nx:run-commands', 'options': {'parallel': false, 'commands': ['sleep 60 > /dev/null 2>&1 & echo $! > child', 'sh start.sh', 'exit 1']}}}}");

        Assert.False(_workspace.Run("x").Succeeded);

        _workspace.Shell($"{IsAlive} alive server; touch stop; if alive child; then kill $(cat child); exit 1; fi; while alive server; do sleep 0.05; done");
    }

    [FactNeeding("sh", "ps")]
    public void What_a_successful_step_leaves_running_stays()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'sleep 60 > /dev/null 2>&1 & echo $! > child'}}}").Run("x").Succeeds();
        _workspace.Shell($"{IsAlive} sleep 0.3; alive child; kill $(cat child)");
    }

    [FactNeeding("sh")]
    public void A_step_gets_neither_the_caches_token_nor_its_address()
    {
        (_workspace.Environment["BOAT_REMOTE_CACHE_TOKEN"], _workspace.Environment["BOAT_REMOTE_CACHE_URL"]) = ("hunter2", "http://127.0.0.1:1");
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'env | grep -c BOAT_REMOTE >> $TRACE; true'}}}");
        Assert.Equal(["0"], _workspace.Run("x").Trace);
    }

    [TheoryNeeding("sh")]
    [InlineData(80, "", "true")]
    [InlineData(80, "1", "")]
    [InlineData(0, "", "")]
    public void On_a_terminal_commands_are_told_to_use_colour(int width, string noColour, string expected)
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'echo =$FORCE_COLOR > seen'}}}").Environment["NO_COLOR"] = noColour;
        _workspace.Environment.Remove("FORCE_COLOR");
        var console = new ConsoleOutput(new SilentOutput(), () => false, TextWriter.Null, TextWriter.Null) { TerminalWidth = width };

        _workspace.Engine(console).RunTarget("x");

        Assert.Equal([$"={expected}"], _workspace.Files.Lines("seen"));
    }

    [FactNeeding("sh")]
    public void Much_held_output_comes_back_whole_and_in_order()
    {
        _workspace.Json("a/project.json", "{'targets': {'x': {'command': 'until [ -e done ]; do sleep 0.1; done; ls .boat/staging >> $TRACE'}}}")
            .Json("b/project.json", "{'targets': {'x': {'command': 'seq 1500000; touch done'}}}");

        var outcome = _workspace.Run("x", "parallel=2").Succeeds();

        Assert.Single(outcome.Trace);
        Assert.Contains(string.Join('\n', Enumerable.Range(1, 1_500_000)), outcome.Output, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_workspace.Files[".boat/staging"]));
    }

    [TheoryNeeding("sh")]
    [InlineData("{'x\\n::warning::INJ': {'command': 'true'}, 'x': {'dependsOn': ['x?*']}}")]
    [InlineData("{'x': {'executor': 'a:b\\r  ::warning::INJ'}}")]
    [InlineData("{'x': {'command': 'true \\n# ##vso[task.complete]INJ'}}")]
    public void A_line_break_in_a_name_or_value_starts_no_CI_command(string targets)
    {
        var output = _workspace.Json("a/project.json", $"{{'targets': {targets}}}").Run("x").Output;
        Assert.Contains("INJ", output);
        Assert.DoesNotMatch(@"[\r\n]\s*::|##vso\[", output);
    }

    public void Dispose() => _workspace.Dispose();
}
