using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class InterruptionTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [TheoryNeeding("sh", "ps", "perl")]
    [MemberData(nameof(Hosts))]
    public Task An_interrupt_reaches_the_command_and_leaves_no_orphan(Host host) => SignalAsync(host, "INT");

    [TheoryNeeding("sh", "ps", "perl")]
    [MemberData(nameof(Hosts))]
    public Task A_termination_reaches_the_command_and_leaves_no_orphan(Host host) => SignalAsync(host, "TERM");

    private async Task SignalAsync(Host host, string signal)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("hang.sh", Packages.Script("hang.sh"));
        using var process = build.StartInterruptible("--target=my-app:hanging");
        try
        {
            // This line arrives while the command runs, so output is streamed.
            await Program.ReadUntilAsync(process, "started");

            Assert.Equal(2, Living(build).Length);
            Kill(build, signal, $"{process.Id}").Succeeds();
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
            Assert.Empty(Living(build));
            Program.Finish(process).Fails();
            Assert.Equal([$"trapped {signal}"], build.Trace);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            Array.ForEach(Living(build), id => Kill(build, "KILL", id));
        }
    }

    private static Program.Result Kill(UserBuild build, string signal, string id) => new Program("sh", "-c", $"kill -{signal} {id}").Run(build.Files.Root);

    // A zombie has ended, but in a container nothing may be there to reap it.
    private static string[] Living(UserBuild build) =>
        [.. build.Files.Lines("pids").Where(id => new Program("ps", "-o", "state=", "-p", id).Run(build.Files.Root).Output.Trim() is [not 'Z', ..])];
}
