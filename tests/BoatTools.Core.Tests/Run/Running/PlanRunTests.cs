using System.Collections.Concurrent;
using BoatTools.Logging;
using BoatTools.Running;

namespace BoatTools.Tests.Running;

public sealed class PlanRunTests : IStepRunner
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly MemoryWorkspace _workspace = new();
    private readonly SilentOutput _output = new();
    private readonly ConcurrentQueue<string> _events = new();
    private readonly Dictionary<string, Func<Output, Task>> _work = [];

    [Fact]
    public void With_keep_going_a_failure_ends_its_chain_and_nothing_else()
    {
        _workspace.Project("a", "'all': {'dependsOn': ['build', 'other']}, 'build': {CHAIN, 'options': {'targets': ['bad', 'later']}}, 'later': {'dependsOn': ['gen']}", "bad", "gen", "other");
        Assert.Equal("a:bad failed. It broke.", Run("a:all", new RunOptions(KeepGoing: true)).Failure().Message);
        Assert.Equal(["a:bad", "a:other"], Started);
    }

    [Fact]
    public void A_members_dependency_still_runs_for_something_outside_the_failed_chain()
    {
        _workspace.Project("a", "'all': {'dependsOn': ['build', 'other']}, 'build': {CHAIN, 'options': {'targets': ['bad', 'later']}}, 'later': {'dependsOn': ['gen']}, 'other': {'dependsOn': ['gen']}", "bad", "gen");
        Run("a:all", new RunOptions(KeepGoing: true));
        Assert.Equal(["a:bad", "a:gen", "a:other"], Started);
    }

    [Fact]
    public void Output_of_steps_that_overlap_stays_in_one_piece()
    {
        var (first, second) = (new TaskCompletionSource(), new TaskCompletionSource());
        _work["a:x"] = output => Meet(output, "a", first, second);
        _work["b:x"] = output => Meet(output, "b", second, first);
        _workspace.Project("a", "", "x").Project("b", "", "x");
        Assert.Null(Run("x", new RunOptions(Workers: 2)).Failure());
        Assert.Matches(@"(?s)a:x\s+a1 a2\s.*b:x\s+b1 b2\s", _output.ToString());

        static async Task Meet(Output output, string name, TaskCompletionSource own, TaskCompletionSource other)
        {
            output.Write(OutputKind.StandardOutput, $"{name}1 ");
            own.SetResult();
            await other.Task.WaitAsync(Patience);
            output.Write(OutputKind.StandardOutput, $"{name}2");
        }
    }

    [Fact]
    public void The_longest_path_starts_first()
    {
        var longPathStarted = new TaskCompletionSource();
        _work["a:x"] = _work["b:x"] = _ => longPathStarted.Task.WaitAsync(Patience);
        _work["c:first"] = _ => Task.Run(longPathStarted.SetResult);
        _workspace.Project("a", "", "x").Project("b", "", "x").Project("c", "'x': {'dependsOn': ['first']}", "first");
        Assert.Null(Run("x", new RunOptions(Workers: 2)).Failure());
    }

    [Theory]
    [InlineData("'x': {'command': 'x', 'parallelism': false}", "b:x")]
    [InlineData("'x': {'dependsOn': ['Script']}", "Script")]
    public void Some_steps_run_alone(string target, string alone)
    {
        _workspace.Project("a", "", "x").Project("b", target).Project("c", "", "x").Project("d", "", "x").Script("Script");
        Run("x", new RunOptions(Workers: 4));
        var before = _events.TakeWhile(item => item != $"+{alone}").ToList();
        Assert.Equal(before.Count(item => item[0] == '+'), before.Count(item => item[0] == '-'));
        Assert.Equal($"-{alone}", _events.ElementAt(before.Count + 1));
    }

    [Fact]
    public void A_failure_stops_new_steps_in_a_parallel_run()
    {
        _workspace.Project("a", "'all': {'dependsOn': ['bad', 'then']}, 'then': {'dependsOn': ['slow']}", "bad", "slow");
        var plan = _workspace.Plan("a:all");
        var run = new PlanRun(plan, this, new RunOptions(Workers: 2), _output, CancellationToken.None);
        _work["a:slow"] = _ => Task.Run(() => SpinWait.SpinUntil(() => run.ResultOf(plan.Steps[0]) is not null, Patience));
        run.Walk(plan.Steps);
        Assert.Equal([StepStatus.Failed, StepStatus.Succeeded, StepStatus.Blocked, StepStatus.Blocked], plan.Steps.Select(step => run.ResultOf(step).Status));
    }

    [Fact]
    public void A_step_that_the_host_may_skip_is_not_started_ahead()
    {
        var plan = _workspace.Project("a", "", "x").Project("b", "", "x").Project("c", "'x': {'dependsOn': ['b:x']}").Plan("x");
        var run = new PlanRun(plan, this, new RunOptions(Workers: 4), _output, CancellationToken.None) { MayStartAhead = step => step.Name != "b:x" };
        run.Walk(plan.Steps.Where(step => step.Name != "b:x"));
        Assert.Equal(["a:x", "c:x"], Started);
    }

    private IEnumerable<string> Started => _events.Where(item => item[0] == '+').Select(item => item[1..]);

    async Task<StepResult> IStepRunner.RunAsync(StepStart start)
    {
        var (step, output) = start;
        _events.Enqueue($"+{step.Name}");
        await (_work.GetValueOrDefault(step.Name)?.Invoke(output) ?? Task.Delay(10));
        _events.Enqueue($"-{step.Name}");
        return step.Target?.Name == "bad" ? StepResult.Failed("It broke.") : StepResult.Succeeded;
    }

    private PlanRun Run(string target, RunOptions options)
    {
        var plan = _workspace.Plan(target);
        var run = new PlanRun(plan, this, options, _output, CancellationToken.None);
        run.Walk(plan.Steps);
        return run;
    }
}
