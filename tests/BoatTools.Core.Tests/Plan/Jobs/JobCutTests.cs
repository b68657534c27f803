using BoatTools.Collections;
using BoatTools.Jobs;
using BoatTools.Planning;

namespace BoatTools.Tests.Jobs;

public sealed class JobCutTests
{
    private const string Cached = "{'command': 'x', 'cache': true}";

    [Fact]
    public void A_shared_dependency_is_built_once() =>
        Assert.Equal("lib:build | 1> a:build | 1> b:build", Cut(Apps("'cache': true"), "build", agents: 2));

    [Fact]
    public void An_uncached_step_that_was_asked_for_runs_once_with_all_that_follows_it() =>
        Assert.Equal("lib:build a:build b:build", Cut(Apps("'cache': false"), "build", agents: 2));

    [Theory]
    [InlineData("")]
    [InlineData(", 'continuous': true")]
    public void An_uncached_dependency_or_a_server_is_in_each_job_that_needs_it(string more)
    {
        const string test = "'test': {'command': 'x', 'dependsOn': ['db:up']}";
        var workspace = new MemoryWorkspace().Project("db", $"'up': {{'command': 'x'{more}}}").Project("a", test).Project("b", test).Project("c", "", "test");
        Assert.Equal("db:up a:test | db:up b:test | c:test", Cut(workspace, "test", agents: 3));
    }

    [Fact]
    public void A_chain_keeps_its_order_and_each_job_prepares_and_cleans_up() =>
        Assert.Equal(
            "workspace:up a:build workspace:down | workspace:up b:build workspace:down | 1,2> workspace:up a:test workspace:down | 1,2> workspace:up b:test workspace:down",
            Cut(Chain("'preTargets': ['up'], 'targets': ['*:build', '*:test'], 'finallyTargets': ['down']"), "ci", agents: 2));

    [Fact]
    public void An_uncached_member_keeps_the_rest_of_its_chain_on_its_machine() =>
        Assert.Equal("a:build | b:build | 1,2> workspace:up a:test b:test", Cut(Chain("'targets': ['*:build', 'up', '*:test']"), "ci", agents: 2));

    [Fact]
    public void A_chain_of_nothing_but_preparation_and_clean_up_still_runs()
    {
        Assert.Equal("workspace:up workspace:down", Cut(Chain("'preTargets': ['up'], 'finallyTargets': ['down']"), "ci", agents: 2));
        Assert.Equal("workspace:down", Cut(Chain("'finallyTargets': ['down']"), "ci", agents: 2));
    }

    [Fact]
    public void A_script_task_that_runs_alone_keeps_its_place() =>
        Assert.Equal(
            "a:build | b:build | 1,2> Push Sign All",
            Cut(Chain("").Script("Sign").Script("Push").Script("All", "build", "Push", "Sign"), "All", agents: 2));

    [Fact]
    public void A_member_runs_once_however_its_chain_is_reached() =>
        Assert.Equal(
            "workspace:up a:test b:test c:e2e",
            Cut(Chain("'targets': ['up', '*:test']").Project("c", "'e2e': {'command': 'x', 'dependsOn': ['workspace:ci']}"), "e2e", agents: 2));

    [Fact]
    public void A_clean_up_with_outputs_sees_all_of_its_chain() =>
        Assert.Equal(
            "a:test b:test c:merge",
            Cut(Chain("'targets': ['*:test'], 'finallyTargets': ['c:merge']").Project("c", "'merge': {'command': 'x', 'outputs': ['report']}"), "ci", agents: 2));

    [Fact]
    public void Jobs_are_balanced_by_time()
    {
        var workspace = new MemoryWorkspace();
        Array.ForEach(["a", "b", "c", "d"], name => workspace.Project(name, "", "test"));
        Assert.Equal("c:test | a:test b:test d:test", Cut(workspace, "test", agents: 2, step => step.Name == "c:test" ? 30 : 10));
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(600, 3)]
    public void Unless_agents_are_named_a_split_must_pay_for_its_starts(int seconds, int jobs) =>
        Assert.Equal(jobs, Cut(Apps("'cache': true"), "build", agents: null, _ => seconds).Split('|').Length);

    [Fact]
    public void Any_plan_gives_each_job_what_its_steps_need()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var workspace = new MemoryWorkspace().File("nx.json", "{'boat': {'targets': {'ci': {CHAIN, 'options': {'preTargets': ['*:lint'], 'targets': ['*:build', '*:test']}}}}}");
            for (var index = 0; index < 8; index++)
            {
                string Target(string name, string needs) => $"'{name}': {{'command': 'x', 'cache': {(random.Next(6) > 0 ? "true" : "false")}, 'dependsOn': [{needs}]}}";
                var below = Enumerable.Range(0, index).Where(_ => random.Next(4) == 0).Select(other => $"'p{other}'");
                workspace.File($"p{index}/project.json", $"{{'implicitDependencies': [{string.Join(',', below)}], 'targets': {{{Target("gen", "")}, {Target("lint", "")}, {Target("build", "'^build', 'gen'")}, {Target("test", "'build'")}}}}}");
            }

            var plan = workspace.Plan(seed % 2 == 0 ? "ci" : "test");
            var graph = new JobGraph(new StepRoles(plan, usesCache: true), _ => random.Next(1, 100), new HashSet<Step>());
            var jobs = new JobCutter(graph, startSeconds: seed % 7, waves: seed % 3 == 0 ? 2 : null).Cut(agents: 1 + (seed % 5));
            foreach (var step in plan.Steps.OfType<WorkStep>())
            {
                var homes = jobs.FindAll(job => job.Steps.Contains(step.Name));
                var mayRepeat = !step.Definition.Cache && step.Definition.Name != "test" && !(step.Definition.Name == "build" && seed % 2 == 0);
                Assert.True(homes.Count == 1 || (mayRepeat && homes.Count > 1), $"{seed}: {step} is in {homes.Count} jobs.");
                foreach (var (job, earlier) in homes.SelectMany(_ => step.Earlier().OfType<WorkStep>(), (job, earlier) => (job, earlier)))
                {
                    var reached = earlier.Definition.Cache ? Graphs.PostOrder([job], next => next.Needs.Select(id => jobs.Find(other => other.Id == id))) : [job];
                    Assert.True(reached.Exists(other => other.Steps.Contains(earlier.Name)), $"{seed}: {step} lacks {earlier}.");
                }
            }
        }
    }

    private static MemoryWorkspace Apps(string cache) => new MemoryWorkspace()
        .File("nx.json", $"{{'targetDefaults': {{'build': {{{cache}, 'dependsOn': ['^build']}}}}}}")
        .Project("lib", "", "build")
        .File("a/project.json", "{'implicitDependencies': ['lib'], 'targets': {'build': {'command': 'x'}}}")
        .File("b/project.json", "{'implicitDependencies': ['lib'], 'targets': {'build': {'command': 'x'}}}");

    private static MemoryWorkspace Chain(string options) => new MemoryWorkspace()
        .File("nx.json", $"{{'boat': {{'targets': {{'up': {{'command': 'x'}}, 'down': {{'command': 'x'}}, 'ci': {{CHAIN, 'options': {{{options}}}}}}}}}}}")
        .Project("a", $"'build': {Cached}, 'test': {Cached}")
        .Project("b", $"'build': {Cached}, 'test': {Cached}");

    private static string Cut(MemoryWorkspace workspace, string target, int? agents, Func<Step, double> seconds = null)
    {
        var roles = new StepRoles(workspace.Plan(target), usesCache: true);
        var graph = new JobGraph(roles, seconds ?? (step => step.Name.EndsWith("up", StringComparison.Ordinal) ? 1 : 100), new HashSet<Step>());
        var jobs = new JobCutter(graph, startSeconds: 30, waves: null).Cut(agents);
        return string.Join(" | ", jobs.Select(job => (job.Needs.Count == 0 ? "" : $"{string.Join(',', job.Needs)}> ") + string.Join(' ', job.Steps)));
    }
}
