using System.Text.RegularExpressions;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

/// <summary>The script's own tasks with a cache, parallel runs, limits and chains, on every host.</summary>
[Collection(nameof(Packages))]
public sealed class ScriptTaskTests(Packages packages)
{
    private const string Meet = "touch $1.here; for i in $(seq 200); do test -e Left.here -a -e Right.here && exit 0; sleep 0.1; done; exit 1";

    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_task_is_keyed_on_its_inputs_its_flags_and_its_values_and_a_hit_replays_its_log(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("Site.sh", "mkdir -p out; echo $2 $VERSION $(cat docs/a.md) > out/site");
        Assert.Equal("1 one", Site("--release", "1"));

        Directory.Delete(build.Files["out"], recursive: true);
        var output = build.Run("--target", "Site", "--release", "1", "--parallel", "2").Succeeds().Output;
        Assert.Empty(build.Trace);
        Assert.Equal("1 one\n", build.Files.Read("out/site"));
        AssertInOnePiece("Site", output);

        Assert.Equal("2 one", Site("--release", "2"));
        build.Environment["VERSION"] = "v";
        Assert.Equal("2 v one", Site("--release", "2"));
        build.Files.Write("docs/a.md", "two");
        Assert.Equal("2 v two", Site("--release", "2"));

        string Site(params string[] flags)
        {
            build.Run(["--target", "Site", .. flags]).Succeeds();
            return build.Files.Read("out/site").Trim();
        }
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void Parallel_tasks_overlap_with_their_logs_in_one_piece_and_their_criteria_asked_once(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("Left.sh", Meet).Write("Right.sh", Meet);
        var output = build.Run("--target", "All", "--parallel", "3").Succeeds().Output;
        Assert.Equal(["asked", "Left", "Right"], build.Trace.Order());
        AssertInOnePiece("Left", output);
        AssertInOnePiece("Right", output);
        Assert.Matches(@"Never\s.*Skipped", output);
        if (host is Host.Nuke or Host.Fallout)
        {
            Assert.Matches(@"Left\s+Succeeded.*By: Left[^\n]*\nRight\s+Succeeded.*By: Right", output);
        }
    }

    [Theory]
    [InlineData("6.3.0")]
    [InlineData("7.0.0")]
    public void Tasks_that_log_while_Cake_prints_its_banners_do_not_block_it(string version)
    {
        using var folder = new TempFolder().Write("nx.json", "{}").Write("build.cake", packages.CakeDirective("addin", "Cake.BoatTools") + """
            var all = Task("All");
            for (var task = 0; task < 60; task++)
            {
                all.IsDependentOn(Task($"T{task}").InParallel().Does(() => { for (var line = 0; line < 200; line++) { Information("chatter"); Console.Out.Flush(); } }));
            }

            BoatRegisterTasks(Task, "All");
            RunTarget("All");
            """);

        var output = packages.Cake(version).With("--parallel=3").Run(folder.Root).Succeeds().Output;

        Assert.Equal(60 * 200, output.Split("chatter").Length - 1);
    }

    [TheoryNeeding("sh", "ps")]
    [MemberData(nameof(Hosts))]
    public void An_attempt_that_overruns_is_ended_with_its_programs_and_tried_again(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("Flaky.sh", "if [ -e pid ]; then ! ps -o state= -p $(cat pid) | grep -qv Z; else echo $$ > pid; sleep 100; fi");
        Assert.Contains("It overran its time limit of 2 s. Trying again (1 of 1).", build.Run("--target", "Flaky").Succeeds().Output);
        Assert.Equal(["Flaky", "Flaky"], build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_failure_that_the_script_forgives_holds_nothing_back(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("Forgiven.sh", "exit 1");
        var result = build.Run("--target", "Later", "--parallel", "2");
        var isNuke = host is Host.Nuke or Host.Fallout;
        Assert.Equal(isNuke ? ["Forgiven", "Later"] : ["Forgiven", "handled", "finally", "Later"], build.Trace);
        Assert.Equal(isNuke, result.ExitCode != 0);
        Assert.Matches(@"Forgiven\s.*Failed", result.Output);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_chain_keeps_its_members_dependencies_and_cleans_up_after_a_failure(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        var output = build.Run("--target", "Ci", "--run", "push", "--parallel", "2").Succeeds().Output;
        Assert.Equal(["Up", "release", "Check", "Push", "Down"], build.Trace);
        Assert.Contains("--parallel can do nothing here", output);

        build.Files.Write("Check.sh", "exit 1");
        output = build.Run("--target", "Ci", "--run", "check,push").Fails().Output;
        Assert.Equal(["Up", "release", "Check", "Down"], build.Trace);
        Assert.Matches(@"Check\s.*Failed", output);
        Assert.Matches(@"Down\s.*Succeeded", output);
        Assert.Contains("Check broke", output);
    }

    [TheoryNeeding("sh", "perl")]
    [MemberData(nameof(Hosts))]
    public async Task A_chain_cleans_up_after_an_interrupt(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("Check.sh", "sleep 100").Write("Down.sh", "sleep 0.3; echo cleaned >> trace");
        using var process = build.StartInterruptible("--target", "Ci");
        await Program.ReadUntilAsync(process, "Check runs a tool");
        new Program("sh", "-c", $"kill -INT {process.Id}").Run(build.Files.Root).Succeeds();
        Program.Finish(process).Fails();
        Assert.Equal(["Up", "release", "Check", "Down", "cleaned"], build.Trace);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void The_builds_own_versions_of_our_libraries_do_not_meet_ours(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("pnpm-workspace.yaml", "packages: [js]").Write("js/package.json", """{"nx": {"targets": {"build": {"command": "echo js >> trace"}}}}""");
        build.Run("--target", "Yaml").Succeeds();
        Assert.Equal(["debug", "js", "16 5"], build.Trace);
        Assert.Contains("Acme", build.Run("--target", "boat:generate", "--generator", "executor", "--name", "Acme", "--dry-run").Succeeds().Output);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void Plain_tasks_are_not_held_to_our_flags_nor_stopped_by_a_broken_fixture(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        build.Files.Write("tests/fixture/project.json", "{");
        build.Run("--target", "Push", "--affected", "maybe", "--run", "fast", "--projects", "none").Succeeds();
        Assert.Equal(["Check", "Push"], build.Trace);
        Assert.Contains("If tests/fixture is no project, add that folder to .nxignore", build.Run("--target", "a:build").Fails().Output);
    }

    [TheoryNeeding("sh")]
    [MemberData(nameof(Hosts))]
    public void A_dry_run_runs_nothing_unless_a_Cake_task_may_read_the_flag(Host host)
    {
        using var build = UserBuild.WithTasks(packages, host);
        var output = build.Run("--target", "Ci", "--dry-run").Succeeds().Output;
        if (host is Host.Nuke or Host.Fallout)
        {
            Assert.Matches(@"these would run:\s+Up\s+a:build\s+Check\s+Down", output);
            Assert.Empty(build.Trace);
        }
        else
        {
            Assert.Contains("Everything runs, since a task of the script may read this flag.", output);
            Assert.Equal(4, build.Trace.Length);
        }
    }

    private static void AssertInOnePiece(string task, string output)
    {
        var said = Regex.Matches(output, @"\w+ (logs|prints|runs a tool|ends)\b").Select(match => match.Value);
        Assert.Contains($"{task} logs|{task} prints|{task} runs a tool|{task} ends", string.Join('|', said));
    }
}
