using System.Diagnostics;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class EveryHostTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_script_task_is_a_member_twice_with_its_dependencies(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--run=package", "--configuration=production").Succeeds().Output;
        Assert.Equal(["clean", "optimize", "key", "sign", "zip", "sign"], build.Trace);
        Assert.Matches(@"my-app:zip\s.*Succeeded", output);
        Assert.Matches(@"Sign \(2\)\s.*Succeeded", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_script_task_keeps_its_criteria_in_every_repeat(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("--target=my-app:build", "--run=package", "--unsigned").Succeeds();
        Assert.Equal(["clean", "compile", "key", "zip"], build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void The_script_wins_a_clash_and_each_side_can_depend_on_the_other(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("--target=deploy").Succeeds();
        Assert.Equal(["clean", "compile", "key", "sign", "script-deploy"], build.Trace);
        build.Run("--target=my-app:deploy").Succeeds();
        Assert.Equal(["key", "workspace-deploy"], build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_failure_stops_the_run_unless_it_keeps_going(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--target=all").Fails().Output;
        Assert.Equal(["bad"], build.Trace);
        Assert.Contains("my-app:bad failed. The command exited with code 3.", output);
        Assert.DoesNotContain("   at ", output);

        output = build.Run("--target=all", "--keep-going").Fails().Output;
        Assert.Equal(["bad", "compile"], build.Trace);
        Assert.Matches(@"Throw\s.*Failed", output);
        Assert.Matches(@"my-app:compile\s.*Succeeded", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_mistake_is_shown_with_its_place_and_without_a_stack_trace(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("my-app/project.json", build.Files.Read("my-app/project.json").Replace("[\"clean\"]", "[\"claen\"]"));
        var output = build.Run("--target=build").Fails().Output;
        Assert.Matches(@"my-app/project.json:\d+:24: The chain 'my-app:build' names 'claen'.*Did you mean 'clean'\?", output);
        Assert.DoesNotContain("   at ", output);
        Assert.Empty(build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Code_can_inspect_plan_and_run(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("--target=Inspect").Succeeds();
        Assert.Equal(
            ["production", "echo optimize>> trace", "my-app:clean,my-app:compile,Key,Sign,my-app:zip,Sign (2),my-app:build", "clean", "compile", "key", "sign"],
            build.Trace);
    }

    public static TheoryData<Host, string> Signals => new() { { Host.Cake6, "INT" }, { Host.Cake7, "TERM" }, { Host.Nuke, "INT" }, { Host.Nuke, "TERM" } };

    [TheoryNeeding("sh", "ps")]
    [MemberData(nameof(Signals))]
    public void A_signal_reaches_the_commands_and_leaves_no_orphan(Host host, string signal)
    {
        using var build = new UserBuild(packages, host);
        using var process = build.Start("--target=my-app:hang");

        // This line arrives while the command runs, so output is streamed.
        while (process.StandardOutput.ReadLine() is not (null or "started"))
        {
        }

        // A shell starts its background jobs with SIGINT ignored, and every process below them inherits that.
        var ignoresInterrupt = File.Exists("/proc/self/status") && File.ReadLines($"/proc/{process.Id}/status").Any(line => line.StartsWith("SigIgn", StringComparison.Ordinal) && "2367abef".Contains(line[^1]));
        Process.Start("/bin/sh", ["-c", $"kill -{(ignoresInterrupt ? "TERM" : signal)} {process.Id}"]).WaitForExit();
        Program.Finish(process).Fails();
        Assert.Equal(["trapped"], build.Trace);
        Assert.Equal(2, build.Files.Lines("pids").Length);
        Assert.All(build.Files.Lines("pids"), id => Assert.Matches("^Z?\\W*$", new Program("ps", "-o", "state=", "-p", id).Run(build.Files.Root).Output));
    }
}
