using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class CakeTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.CakeHosts;

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void Several_targets_run_each_dependency_once(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Run("--target=Ci", "--target=Push", "--target=Yaml").Succeeds();
        Assert.Equal(["Up", "release", "Check", "Down", "Push", "debug", "16 5"], build.Trace);
    }

    [Fact]
    public void A_static_Task_method_beside_a_static_host_serves_as_on_Cake_Sdk()
    {
        var program = packages.Compile("sdk", Packages.Script("CakeSdk.cs"), "Cake.Frosting/6.3.0", "Cake.Frosting.BoatTools");
        using var build = UserBuild.WithProgram(program);
        build.Files.Write("my-app/project.json", Packages.Script("project.json"));
        build.Run().Succeeds();
        Assert.Equal(["zip", "sign"], build.Trace);
    }

    [Fact]
    public void Of_several_targets_on_Frosting_an_early_failure_still_fails_the_build()
    {
        using var build = new UserBuild(packages, Host.Frosting);

        build.Run("--target=bad", "--target=zip", "--keep-going").Fails();

        Assert.Equal(["bad", "zip"], build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void A_dry_run_and_the_tree_show_the_plan_and_run_nothing(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--target=my-app:build", "--run=package", "--dryrun", "--parallel").Succeeds().Output;
        Assert.Equal(
            ["my-app:clean", "my-app:compile", "Key", "Sign", "my-app:zip", "Sign (2)", "my-app:build"],
            Regex.Matches(output, @"(?m)^\d+\. (.*?)\r?$").Select(match => match.Groups[1].Value));
        Assert.Empty(build.Trace);

        output = build.Run("--target=my-app:build", "--tree").Succeeds().Output;
        Assert.Matches(@"my-app:build\s+├─my-app:clean\s+├─my-app:compile\s+└─Sign\s+└─Key", output);
        Assert.DoesNotContain("my-app:zip", output);
        Assert.Empty(build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Descriptions_list_every_target(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--description").Succeeds().Output;
        Assert.Matches(@"my-app:build\s+A chain with the stages package", output);
        Assert.Contains("my-app:hang", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void An_exclusive_run_leaves_dependencies_out_and_has_task_setup(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--target=my-app:deploy", "--exclusive", "--parallel").Succeeds().Output;
        Assert.Equal(["workspace-deploy"], build.Trace);
        Assert.Contains("setup of my-app:deploy", output);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void Task_setup_sees_every_step_in_order(Host host)
    {
        using var build = new UserBuild(packages, host);
        var output = build.Run("--target=my-app:build", "--run=package").Succeeds().Output;
        Assert.Equal(
            ["my-app:clean", "my-app:compile", "Key", "Sign", "my-app:zip", "Sign (2)", "my-app:build"],
            Regex.Matches(output, @"(?m)^setup of (.*?)\r?$").Select(match => match.Groups[1].Value));
    }
}
