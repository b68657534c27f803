using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Moq;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Planning;

public sealed class PlannerTests
{
    private readonly MemoryWorkspace _workspace = new();

    [Fact]
    public void A_repeat_gets_a_name_of_its_own() =>
        Assert.Equal("app:a, app:A (2), app:a (3)", _workspace.Project("app", "'build': {CHAIN, 'options': {'targets': ['a', 'A', 'a']}}", "a", "A").Order("app:build"));

    [Fact]
    public void A_script_tasks_dependencies_run_once_at_its_first_place()
    {
        _workspace.Project("app", "'build': {CHAIN, 'options': {'targets': ['clean', 'sign', 'Sign']}}", "clean").Script("Key").Script("Sign", "Key", "app:build");
        Assert.Equal("app:clean, Key, Sign, Sign (2)", _workspace.Order("app:build"));
    }

    [Fact]
    public void A_projects_own_target_wins_over_a_script_task_as_a_member() =>
        Assert.Equal("app:compile", _workspace.Project("app", "'build': {CHAIN, 'options': {'targets': ['compile']}}", "compile").Script("Compile").Order("app:build"));

    [Fact]
    public void Run_reaches_a_chain_that_a_requested_script_task_depends_on()
    {
        _workspace.Project("app", "'build': {CHAIN, 'options': {'stages': {'s': {'explicit': true, 'targets': ['zip']}}}}", "zip").Script("Default", "build");
        Assert.Equal("app:zip, Default", _workspace.Order("Default", "run=s"));
    }

    [Fact]
    public void Run_reaches_a_requested_chain_that_is_also_a_dependency_and_no_other()
    {
        const string stages = "CHAIN, 'options': {'stages': {'s': {'explicit': true, 'targets': ['zip']}}}";
        _workspace.Project("a", $"'build': {{{stages}, 'dependsOn': ['b:build']}}", "zip").Project("b", $"'build': {{{stages}}}", "zip");
        Assert.Equal("b:zip, a:zip", _workspace.Order("build", "run=s"));
        Assert.Equal("a:zip", _workspace.Order("a:build", "run=s"));
    }

    [Fact]
    public void A_script_task_can_put_itself_before_a_target()
    {
        _workspace.Project("app", "", "compile").Scripts.Add(new ScriptTask("Generate", () => { }) { NeededBy = ["app:compile"] });
        Assert.Equal("Generate, app:compile", _workspace.Order("compile"));
    }

    [Fact]
    public void A_chain_wins_over_the_order_that_script_tasks_ask_for()
    {
        _workspace.Project("app", "'build': {CHAIN, 'options': {'targets': ['A', 'B']}}").Script("B").Scripts.Add(new ScriptTask("A", () => { }) { After = ["B"] });
        Assert.Equal("A, B", _workspace.Order("app:build"));
        Assert.Equal("B, A", _workspace.Order("A B"));
    }

    [Fact]
    public void A_name_in_the_wrong_case_is_found_when_it_is_unambiguous() =>
        Assert.Equal("app:compile", _workspace.Project("app", "", "compile").Order("Compile"));

    [Fact]
    public void Every_fault_of_a_plan_is_reported_at_once()
    {
        var fault = _workspace.Project("app", """
            'build': {CHAIN, 'options': {'targets': ['lnit', 'odd', 'loop', 'empty'], 'postTarget': []}},
            'odd': {'executor': 'nx:run-command'}, 'empty': {'executor': 'nx:run-commands'},
            'loop': {'dependsOn': ['one']}, 'one': {'dependsOn': ['two']}, 'two': {'dependsOn': ['one']}
            """, "lint").Fault("app:build");
        Assert.All(
            ["5 faults", "Did you mean 'lint'?", "Did you mean 'nx:run-commands'?", "app:one -> app:two -> app:one", "needs a 'command'", "Did you mean 'postTargets'?"],
            part => Assert.Contains(part, fault));
    }

    [Fact]
    public void A_configuration_that_nothing_defines_is_a_warning()
    {
        _workspace.Project("app", "'a': {'command': 'x', 'configurations': {'production': {}}}");
        Assert.Equal("No planned target has a configuration 'prodution'. Did you mean 'production'?", Assert.Single(_workspace.Plan("a", "configuration=prodution").Warnings).Message);
        Assert.Empty(_workspace.Plan("a", "configuration=production").Warnings);
    }

    [Fact]
    public void Flags_go_to_the_requested_target_alone()
    {
        var executors = new Mock<IOptionResolver>();
        executors.Setup(resolver => resolver.Resolve(It.IsAny<TargetDefinition>(), It.IsAny<JObject>(), It.IsAny<Flags>(), It.IsAny<Faults>()))
            .Returns((TargetDefinition _, JObject _, Flags flags, Faults _) => new JObject { ["got"] = flags.Has("key") });
        var plan = Planner.Plan(_workspace.Project("app", "'b': {'dependsOn': ['a']}", "a").Read(), executors.Object, new PlanRequest(["app:b"], MemoryWorkspace.FlagsOf("key=1")));
        Assert.Equal([false, true], plan.Steps.Cast<TargetStep>().Select(step => (bool)step.Options["got"]));
    }

    [Theory]
    [InlineData(20, 2, "limit of 100000 steps")]
    [InlineData(150, 1, "limit of 100 levels")]
    public void Chains_past_a_limit_are_refused(int depth, int repeats, string message)
    {
        var chains = Enumerable.Range(1, depth).Select(level => $"'c{level}': {{CHAIN, 'options': {{'targets': [{string.Concat(Enumerable.Repeat($"'c{level - 1}',", repeats))}]}}}}");
        Assert.Contains(message, _workspace.Project("app", string.Join(',', chains), "c0").Fault($"app:c{depth}"));
    }

    [Fact]
    public void A_line_of_5000_projects_does_not_overflow_the_stack()
    {
        for (var i = 0; i < 5000; i++)
        {
            _workspace.File($"p{i}/project.json", $"{{'implicitDependencies': [{(i > 0 ? $"'p{i - 1}'" : "")}], 'targets': {{'b': {{'command': 'x', 'dependsOn': ['^b']}}}}}}");
        }

        Assert.Equal(Enumerable.Range(0, 5000).Select(i => $"p{i}:b"), _workspace.Plan("p4999:b").Steps.Select(step => step.Name));
    }
}
