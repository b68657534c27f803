using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Scripting;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Tasks;

/// <summary>Each job runs in a clone of its own, which gets the folders of the jobs before it and nothing else.</summary>
public sealed class JobsTests : IDisposable
{
    private const string File = "file=../jobs.json";

    private readonly DiskWorkspace _origin = new DiskWorkspace()
        .Write(".gitignore", "dist\nreports\n")
        .Json("nx.json", """
            {'targetDefaults': {
               'build': {'cache': true, 'dependsOn': ['^build'], 'outputs': ['{projectRoot}/dist'], 'configurations': {'prod': {}},
                         'command': 'echo {projectName}:build >> $TRACE; mkdir -p {projectRoot}/dist; cat {projectRoot}/src lib/dist/out > {projectRoot}/dist/new; mv {projectRoot}/dist/new {projectRoot}/dist/out'},
               'test': {'dependsOn': ['build'], 'outputs': ['{workspaceRoot}/reports/{projectName}'],
                        'command': 'echo {projectName}:test >> $TRACE; mkdir -p reports; cp {projectRoot}/dist/out reports/{projectName}'}}}
            """)
        .Json("lib/project.json", "{'targets': {'build': {'command': 'echo lib:build >> $TRACE; mkdir -p lib/dist; cp lib/src lib/dist/out'}}}").Write("lib/src", "L")
        .Json("a/project.json", "{'implicitDependencies': ['lib'], 'targets': {'build': {}, 'test': {}}}").Write("a/src", "A")
        .Json("b/project.json", "{'implicitDependencies': ['lib'], 'targets': {'build': {}, 'test': {}}}").Write("b/src", "B");

    private string Artifacts => _origin.Files["../artifacts"];

    private string JobsFlag => $"jobs={_origin.Files["../jobs.json"]}";

    [FactNeeding("sh", "git")]
    public void Each_step_runs_once_and_the_last_job_has_all_outputs_and_times()
    {
        Assert.Equal(["lib:build", "a:build a:test", "b:build b:test"], Cut("test"));

        string[] ids = ["1", "2", "3"];
        Assert.Equal(["lib:build", "a:build a:test", "b:build b:test"], ids.Select(id => RunJob("test", id)));

        using var last = Machine();
        Assert.Empty(last.Build("test", JobsFlag, "job=gather").Succeeds().Trace);
        string[] outputs = ["lib/dist/out", "a/dist/out", "b/dist/out", "reports/a", "reports/b"];
        Assert.Equal(["L", "AL", "BL", "AL", "BL"], outputs.Select(last.Files.Read));
        Assert.Equal(5, last.Files.Lines(".boat/times.v1").Length);
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("rm -r 1")]
    [InlineData("for entry in 1/*.tgz; do echo damaged > $entry; done")]
    public void A_missing_or_damaged_entry_costs_a_rebuild(string mishap)
    {
        Cut("test");
        RunJob("test", "1");
        _origin.Shell($"cd ../artifacts; {mishap}");
        Assert.Equal("lib:build a:build a:test", RunJob("test", "2"));
    }

    [FactNeeding("sh", "git")]
    public void Gathering_fails_where_a_job_with_uncached_steps_has_not_succeeded()
    {
        Cut("test");
        RunJob("test", "2");
        using var last = Machine();

        var outcome = last.Build("test", JobsFlag, "job=gather");

        Assert.False(outcome.Succeeded);
        Assert.Contains(".boat/jobs/3 does not show that it has succeeded", outcome.Output);
        Assert.Equal(["b:build"], outcome.Trace);
    }

    [FactNeeding("sh", "git")]
    public void A_job_that_fails_or_is_cut_short_takes_back_its_earlier_success()
    {
        _origin.Json("c/project.json", "{'targets': {'e2e': {'command': 'test ! -e broken'}}}");
        Cut("e2e");
        _origin.Build("e2e", JobsFlag, "job=1").Succeeds();
        _origin.Build("e2e", JobsFlag, "job=gather").Succeeds();

        Assert.False(_origin.Write("broken", "").Build("e2e", JobsFlag, "job=1").Succeeded);
        Assert.False(_origin.Build("e2e", JobsFlag, "job=gather").Succeeded);

        // As when a host's own set-up throws.
        var engine = _origin.Engine(new SilentOutput(), JobsFlag, "job=1");
        engine.Runner.Start(engine.Planner.PlanCommandLine(["e2e"])).End();
        Assert.False(_origin.Build("e2e", JobsFlag, "job=gather").Succeeded);
    }

    [Fact]
    public void A_step_that_cannot_be_looked_up_is_left_to_its_job()
    {
        _origin.Environment["BOAT_REMOTE_CACHE_URL"] = $"http://127.0.0.1:{Server.FreePort()}";
        _origin.Json("c/project.json", "{'targets': {'e2e': {'command': 'x', 'cache': true, 'options': {'envFile': 'made-later.env'}}}}");
        _origin.Build("boat:jobs", "name=e2e", File).Succeeds();
        Assert.Equal(["c:e2e"], Jobs());
    }

    [Fact]
    public void A_dry_run_writes_no_jobs()
    {
        _origin.Build("boat:jobs", "name=build", "dry-run", File).Succeeds();
        Assert.Null(_origin.Files.Read("../jobs.json"));
    }

    [Fact]
    public void A_job_does_not_wait_for_a_server_that_only_other_jobs_need()
    {
        _origin.Json("db/project.json", "{'targets': {'serve': {'command': 'x', 'continuous': true}, 'e2e': {'command': 'x', 'dependsOn': ['serve']}}}")
            .Json("../jobs.json", "{'jobs': [{'id': 1, 'steps': ['lib:build']}]}");
        var engine = _origin.Engine(new SilentOutput(), JobsFlag, "job=1");
        engine.UseScripts([new ScriptTask("Ci", () => { }) { IsEmpty = true, Needs = ["db:serve", "lib:build", "db:e2e"] }]);

        var plan = engine.Planner.PlanCommandLine(["Ci"]);

        Assert.Equal("db:serve lib:build Ci", string.Join(' ', plan.Steps));
        Assert.Empty(plan.OpenEnds());
    }

    [Fact]
    public void An_empty_variable_does_not_make_a_job_run_everything()
    {
        _origin.Environment["BOAT_JOBS"] = "";
        Assert.Contains("BOAT_JOBS is empty", _origin.Build("test", "job=1").Output);
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("build", "", "job=1", "made for 'test', and not for 'build'")]
    [InlineData("test", "", "job=1 configuration=prod", "made without --configuration, and this job is run with --configuration=prod")]
    [InlineData("test", "", "job=1 projects=a", "made without --projects")]
    [InlineData("test", "git commit -qm more --allow-empty", "job=1", "made for the commit")]
    [InlineData("test", "cp -r a c", "job=1", "'c:build', which is in none of these jobs")]
    [InlineData("test", "rm -r b", "job=1", "a step 'b:build', which this request has not")]
    [InlineData("test", "", "job=7", "There is no job '7'. There are: 1, 2, 3, gather.")]
    [InlineData("test", "", "", "needs both --jobs and --job")]
    [InlineData("test", "echo '{\"jobs\": [{\"id\": \"../x\"}]}' > ../jobs.json", "job=../x", "jobs.json:1:11: A job needs an 'id'")]
    [InlineData("test", "echo '{\"format\": 2}' > ../jobs.json", "job=1", "Another version")]
    [InlineData("test", "rm ../jobs.json", "job=1", "There is no file")]
    public void A_file_for_another_commit_or_request_is_refused(string target, string change, string flags, string error)
    {
        Cut("test");
        var outcome = _origin.Shell(change).Build(target, [JobsFlag, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Contains(error, outcome.Output);
        Assert.False(outcome.Succeeded);
        Assert.Empty(outcome.Trace);
    }

    [FactNeeding("sh", "git")]
    public void A_job_takes_the_selection_from_the_file_and_needs_no_history()
    {
        _origin.Commit().Shell("git checkout -qb work; echo more >> b/src; git commit -qam more");
        _origin.Build("boat:jobs", "name=test", "affected", File).Succeeds();
        Assert.Equal("lib:build b:build b:test", RunJob("test", "1"));
    }

    [FactNeeding("sh", "git")]
    public void A_file_of_jobs_alone_will_do()
    {
        _origin.Commit().Json("../jobs.json", "{'jobs': [{'id': 1, 'needs': [], 'steps': ['b:build']}]}");
        Assert.Equal("lib:build b:build", RunJob("test", "1"));
    }

    [FactNeeding("sh", "git")]
    public void Times_are_recorded_by_a_run_and_outlast_its_hits()
    {
        _origin.Json("slow/project.json", "{'targets': {'build': {'command': 'sleep 1'}}}").Commit();
        _origin.Build("build").Succeeds();
        Assert.Empty(_origin.Build("build").Trace);
        Assert.InRange(StepTimes.In(_origin.Files.Root).Estimate(_origin.Engine(new SilentOutput()).GetPlan("slow:build")).Values.Single(), 1, 600);

        _origin.Write(".boat/times.v1", "100000 slow:build:\n30000 lib:build:\n30000 a:build:\nno time\n");
        _origin.Build("boat:jobs", "name=build", "agents=2", File).Succeeds();
        Assert.Equal(["slow:build", "lib:build a:build b:build"], Jobs());
    }

    [NodeFact("git")]
    public void What_a_container_on_Azure_holds_is_in_no_job_and_its_signature_is_never_shown()
    {
        using var azurite = new Azurite();
        _origin.Commit().Environment["BOAT_REMOTE_CACHE_URL"] = azurite.SignedContainer;
        using var writer = Machine();
        writer.Environment["BOAT_REMOTE_CACHE_WRITE"] = "true";
        var stored = writer.Build("a:build", "verbosity=verbose").Succeeds().Output;
        stored += writer.Shell("rm -r .boat").Build("a:build").Succeeds().Output;
        Assert.Contains("a:build: from the shared cache", stored);
        Assert.DoesNotContain("The shared cache", stored);

        // What only this machine has is of no use to the others.
        _origin.Build("b:build").Succeeds();
        var cut = _origin.Build("boat:jobs", "name=build", File).Succeeds();
        Assert.Empty(cut.Trace);
        Assert.Equal(["b:build"], Jobs());
        Assert.Equal("b:build", RunJob("build", "1"));

        writer.Environment["BOAT_REMOTE_CACHE_URL"] = azurite.SignedContainer.Replace("sp=rcw", "sp=rcwd");
        var refused = writer.Shell("rm -r .boat").Build("a:build").Succeeds().Output;
        Assert.Contains("status 403", refused);
        Assert.DoesNotContain(azurite.SignedContainer.Split("sig=")[1][..8], stored + cut.Output + refused);
    }

    [FactNeeding("sh", "git")]
    public void A_cached_script_task_has_one_key_in_all_jobs()
    {
        var runs = 0;
        _origin.Commit().Scripts.Add(new ScriptTask("Docs", () => runs++) { Declaration = Declare() });
        _origin.Build("boat:jobs", "name=Docs", File).Succeeds();

        RunJob("Docs", "1");
        RunJob("Docs", "gather");

        Assert.Equal(1, runs);

        TaskDeclaration Declare()
        {
            var settings = new TaskSettings();
            settings.AddInputs(["lib/src"]);
            return settings.Declare("Docs", onlyGathers: false, new DiskFiles(_origin.Files.Root), _ => "");
        }
    }

    [TheoryNeeding("sh", "git")]
    [InlineData("github", @"(?m)^jobs=(\S+)\nwave1=\[""1""\]\nwave2=\[""2"",""3""\]\nwave3=\[\]$")]
    [InlineData("azure", @"variable=jobs;isOutput=true\](\S+)\n.*wave1;isOutput=true\]\{""job_1"":\{""job"":""1""\}\}\n.*job_3.*\n.*wave3;isOutput=true\]\{\}")]
    [InlineData("gitlab", @"BOAT_JOBS: ""(\S+)""[\s\S]*job-3:\n  stage: wave-2\n  needs: \[job-1\]\n  script: \[""./build.sh --target=test --job=3""\]")]
    public void A_service_gets_the_jobs_in_a_variable(string format, string expected)
    {
        var text = _origin.Commit().Build("boat:jobs", "name=test", "agents=2", $"format={format}").Succeeds().Output;
        Assert.Matches(expected, text);

        _origin.Environment["BOAT_JOBS"] = Regex.Match(text, expected).Groups[1].Value;
        Assert.Equal(["lib:build"], _origin.Build("test", "job=1").Succeeds().Trace);
    }

    [FactNeeding("sh", "git")]
    public void Names_stay_text_in_a_pipeline_and_other_flags_stay_out_of_it()
    {
        const string name = "it's \"a\": $(touch b) # `c`";
        _origin.Write("c/project.json", new JObject { ["targets"] = new JObject { [name] = new JObject { ["command"] = "true" } } }.ToString());

        var output = _origin.Build("boat:jobs", $"name={name}", "format=gitlab", "configuration=a b", "api-key=s3cret").Succeeds().Output;

        var line = JArray.Parse(Regex.Match(output, @"script: (\[.*\])").Groups[1].Value)[0].ToString();
        Assert.Equal($"<--target={name}><--configuration=a b><--job=1>", _origin.Prints(line.Replace("./build.sh", "printf '<%s>'")));
        Assert.Contains("The jobs do not get --api-key.", output);
        Assert.DoesNotContain("s3cret", output);
    }

    [Theory]
    [InlineData("", "--name: boat:jobs needs the target")]
    [InlineData("name=build agents=0", "--agents: This flag takes a whole number from 1 to 1000.")]
    [InlineData("name=build agents=257 format=github", "from 1 to 256")]
    [InlineData("name=build format=gitlb", "Did you mean 'gitlab'?")]
    [InlineData("name=serve", "c:serve runs until it is stopped")]
    public void A_wrong_request_names_its_cause(string flags, string error) =>
        Assert.Contains(error, _origin.Json("c/project.json", "{'targets': {'serve': {'command': 'x', 'continuous': true}}}")
            .Build("boat:jobs", flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Output);

    public void Dispose() => _origin.Dispose();

    private IEnumerable<string> Cut(string target)
    {
        _origin.Commit().Build("boat:jobs", $"name={target}", "agents=2", File).Succeeds();
        return Jobs();
    }

    private IEnumerable<string> Jobs() => JObject.Parse(_origin.Files.Read("../jobs.json"))["jobs"].Select(job => string.Join(' ', job["steps"]));

    private DiskWorkspace Machine()
    {
        var machine = new DiskWorkspace().Shell($"mkdir -p '{Artifacts}'; git clone -q --depth 1 'file://{_origin.Files.Root}' .; mkdir .boat; cp -r '{Artifacts}' .boat/jobs");
        machine.Environment["BOAT_REMOTE_CACHE_URL"] = _origin.Environment.GetValueOrDefault("BOAT_REMOTE_CACHE_URL", "");
        machine.Scripts.AddRange(_origin.Scripts);
        return machine;
    }

    private string RunJob(string target, string id)
    {
        using var machine = Machine();
        var trace = machine.Build(target, JobsFlag, $"job={id}").Succeeds().Trace;
        machine.Shell($"cp -r .boat/jobs/. '{Artifacts}'");
        return string.Join(' ', trace);
    }
}
