using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class EveryHostTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Run_selects_stages_in_the_order_of_their_definition(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Run("--target=staged").Succeeds();
        Assert.Equal(["compile", "type-check"], build.Trace);
        build.Run("--target=staged", "--run=package", "--run=prepare").Succeeds();
        Assert.Equal(["clean", "compile", "key", "zip"], build.Trace);
    }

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
        Assert.Matches(@"my-app:bad\s.*Failed", output);
        Assert.Matches(@"my-app:zip\s.*(Skipped|NotRun)", output);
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
}
