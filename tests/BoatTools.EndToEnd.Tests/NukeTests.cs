using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class NukeTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.NukeHosts;

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void The_builds_own_parameters_come_from_its_files_whatever_their_names(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        var folder = $".{host.ToString().ToLowerInvariant()}";
        build.Files.Write($"{folder}/parameters.json", """{"Configuration": "Debug", "Shard": "west"}""");
        build.Files.Write($"{folder}/parameters.ci.json", """{"Configuration": "Release"}""");
        build.Run("Own").Succeeds();
        Assert.Equal(["Up", "debug", "Debug west"], build.Trace);
        build.Run("Own", "--profile", "ci").Succeeds();
        Assert.Equal(["Up", "release", "Release west"], build.Trace);

        // The build has no parameter of this name, so it is ours.
        build.Files.Write($"{folder}/parameters.json", """{"Run": "push"}""");
        build.Run("Ci").Succeeds();
        Assert.Contains("Push", build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_bare_skip_leaves_out_only_the_builds_own_dependencies(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Run("Own", "--skip").Succeeds();
        Assert.Equal(["debug", ""], build.Trace);
        build.Run("Ci", "--skip").Succeeds();
        Assert.Equal(["Up", "release", "Check", "Down"], build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_variable_names_the_target_and_the_hosts_own_flags_reach_none(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("b/project.json", """{"targets": {"serve": {"command": "echo {args.host ?? a} {args.partition ?? b} >> trace"}}}""");
        build.Environment[$"{host.ToString().ToUpperInvariant()}_TARGET"] = "serve";
        build.Run("--host", "Terminal", "--partition", "1/2").Succeeds();
        Assert.Equal(["a b"], build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_members_requirement_is_checked_before_anything_runs(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Environment["NO_KEY"] = "1";
        build.Run("Ci", "--run", "push").Fails();
        Assert.Empty(build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void Only_the_job_that_runs_a_target_checks_its_requirement(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Environment["NO_KEY"] = "1";
        build.Files.Write("jobs.json", """
            {"jobs": [{"id": "1", "needs": [], "steps": ["Up"]}, {"id": "2", "needs": [], "steps": ["Check", "Push"]}]}
            """);

        build.Run("Up", "Push", "--jobs=jobs.json", "--job=1").Succeeds();
        Assert.Equal(["Up"], build.Trace);
        build.Run("Up", "Push", "--jobs=jobs.json", "--job=2").Fails();
        Assert.Empty(build.Trace);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public void The_schema_is_written_again_only_when_it_or_the_build_has_changed(Host host)
    {
        using var build = new UserBuild(packages, host);
        var folder = $".{host.ToString().ToLowerInvariant()}";
        var schema = $"{folder}/build.schema.json";
        build.Run("Key").Succeeds();
        var (text, written) = (build.Files.Read(schema), File.GetLastWriteTimeUtc(build.Files[schema]));

        build.Run("Key").Succeeds();
        Assert.Equal(written, File.GetLastWriteTimeUtc(build.Files[schema]));

        build.Files.Write(schema, "{}");
        build.Run("Key").Succeeds();
        Assert.Equal(text, build.Files.Read(schema));

        File.Delete(build.Files[$"{folder}/parameters.json"]);
        build.Run("Key").Succeeds();
        Assert.Contains("build.schema.json", build.Files.Read($"{folder}/parameters.json"));

        BuildHost.All[host].InstallTasks(packages, build.Files).With("--help").Run(build.Files.Root).Succeeds();
        Assert.DoesNotContain("Forgiven", text);
        Assert.Contains("Forgiven", build.Files.Read(schema));
    }

    [FactNeeding("sh")]
    public void Computed_values_reach_the_schema_and_CI_files_are_generated_without_harm_to_the_log()
    {
        const string source = """
            using BoatTools.Nuke; using Nuke.Common; using Nuke.Common.CI.GitHubActions;
            [BoatTargets, GitHubActions("ci", GitHubActionsImage.UbuntuLatest, On = [GitHubActionsTrigger.Push], InvokedTargets = [nameof(Say)])]
            class Build : NukeBuild, IBoatWorkspace
            {
                [Parameter(ValueProviderMember = nameof(Regions))] readonly string Region;
                IEnumerable<string> Regions => File.ReadAllLines(RootDirectory / "regions");
                Target Say => _ => _.Executes(() => Serilog.Log.Information("said"));
                static int Main() => Execute<Build>();
            }
            """;
        using var build = UserBuild.WithProgram(packages.Compile("nuke-generating", source, "Nuke.Common/8.0.0", "BoatTools.Nuke"));
        build.Files.Write(".nuke/.keep", "").Write("nx.json", "{}").Write("build.cmd", "").Write("regions", "west");

        build.RunWithInput("", "Say").Succeeds();
        Assert.Contains("build.cmd Say", build.Files.Read(".github/workflows/ci.yml"));
        Assert.Contains("said", build.Files.Read(".nuke/temp/build.log"));

        build.Files.Write("regions", "north");
        build.RunWithInput("", "Say").Succeeds();
        Assert.Contains("north", build.Files.Read(".nuke/build.schema.json"));
    }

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
