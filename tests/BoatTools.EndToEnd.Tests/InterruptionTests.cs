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

    [FactNeeding("sh", "ps", "perl")]
    public async Task A_killed_build_leaves_no_process_and_no_lock()
    {
        using var build = new UserBuild(packages, Host.Nuke);
        build.Files.Write("hang.sh", Packages.Script("hang.sh")).Write("a/project.json", """
            {"targets": {"x": {"command": "[ -e pids ] || sh hang.sh; mkdir -p out", "cache": true, "outputs": ["out"]}}}
            """);
        using var process = build.StartInterruptible("--target=a:x");
        try
        {
            await Program.ReadUntilAsync(process, "started");
            Kill(build, "KILL", $"{process.Id}").Succeeds();
            for (var waited = 0; Living(build).Length > 0; waited++)
            {
                Assert.InRange(waited, 0, 300);
                await Task.Delay(100);
            }

            Assert.DoesNotContain("waits for", build.Run("--target=a:x").Succeeds().Output);
        }
        finally
        {
            Array.ForEach(Living(build), id => Kill(build, "KILL", id));
        }
    }

    [TheoryNeeding("sh", "perl")]
    [MemberData(nameof(Hosts))]
    public async Task A_second_build_in_the_checkout_waits_for_the_step_that_writes_to_the_same_place(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write(".gitignore", "out\ngo\n").Write("a/project.json", """
            {"targets": {"x": {"command": "mkdir -p out; echo $NX_TASK_TARGET_CONFIGURATION > out/x; echo begun$((1 + 1)); until [ -e go ]; do sleep 0.05; done",
              "cache": true, "outputs": ["out"], "configurations": {"prod": {}, "dev": {}}}}}
            """);
        using var first = build.StartInterruptible("--target=a:x:prod");
        try
        {
            await Program.ReadUntilAsync(first, "begun2");
            using var second = build.StartInterruptible("--target=a:x:dev");
            await Program.ReadUntilAsync(second, "waits for a:x:prod in another build");
            build.Files.Write("go", "");
            Program.Finish(first).Succeeds();
            Program.Finish(second).Succeeds();
        }
        finally
        {
            build.Files.Write("go", "");
        }

        Assert.Contains("from the cache", build.Run("--target=a:x:prod").Succeeds().Output);
        Assert.Equal("prod\n", build.Files.Read("out/x"));
    }

    [FactNeeding("sh")]
    public void Only_a_step_that_is_not_ahead_reads_standard_input()
    {
        using var build = new UserBuild(packages, Host.Nuke);
        build.Files.Write("a/project.json", """{"targets": {"x": {"command": "until [ -e b.txt ]; do sleep 0.05; done; head -n 1 > a.txt"}}}""")
            .Write("b/project.json", """{"targets": {"x": {"command": "head -n 1 > b.tmp; mv b.tmp b.txt"}}}""");

        build.RunWithInput("typed", "--target=x", "--parallel=2").Succeeds();

        Assert.Equal(["typed\n", ""], [build.Files.Read("a.txt"), build.Files.Read("b.txt")]);
    }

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
