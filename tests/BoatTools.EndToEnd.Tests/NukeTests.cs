using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class NukeTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.NukeHosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_skipped_target_does_not_hide_the_failure_before_it(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("b/project.json", """{"targets": {"ship": {"command": "echo ship>> trace", "dependsOn": ["Throw", "Key"]}}}""");

        build.Run("ship", "--keep-going", "--skip", "Key").Fails();

        Assert.Empty(build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Help_lists_the_targets_and_the_flags(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--help").Succeeds().Output;
        Assert.Matches(@"my-app:build\s+-> my-app:clean, my-app:compile, Sign", output);
        Assert.Matches(@"build \(default\)", output);
        Assert.All(["--run", "--projects", "--keep-going", "--parallel", "--args"], flag => Assert.Contains($"  {flag} ", output));
        Assert.Empty(build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_skipped_step_does_not_run_even_in_a_parallel_run(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--target", "my-app:build", "--run", "package", "--parallel", "2", "--skip", "my-app:compile", "clean", "Sign").Succeeds().Output;
        Assert.Equal(["zip"], build.Trace);
        Assert.Matches(@"my-app:compile\s+Skipped", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void The_order_and_triggers_among_the_builds_own_targets_hold(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("--target", "my-app:deploy", "First", "--configuration", "Release").Succeeds();
        Assert.Equal(["first Release", "key", "workspace-deploy", "notify"], build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Names_with_dashes_can_be_asked_for(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("type-check", "my-app:zip").Succeeds().Output;
        Assert.Equal(["type-check", "zip"], build.Trace);
        Assert.Matches(@"my-app:type-check\s+Succeeded", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_configuration_reaches_both_the_builds_own_parameter_and_the_workspace(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("First", "compile", "--configuration", "production").Succeeds();
        Assert.Equal(["first production", "notify", "optimize"], build.Trace.Order());
        build.Run("First", "compile").Succeeds();
        Assert.Equal(["compile", "first Debug", "notify"], build.Trace.Order());
    }
}
