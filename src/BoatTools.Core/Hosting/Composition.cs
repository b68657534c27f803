using BoatTools.Executors;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting;

/// <summary>Runs the targets that the executors of one run ask for, each as a small run inside the asking step.</summary>
internal sealed class Composition(Engine engine, RunSession session)
{
    private readonly TargetTurns _turns = new();
    private IStepRunner? _outer;

    /// <summary>Wraps the run's own runner, so that its steps and the composed ones keep out of each other's way.</summary>
    public IStepRunner Around(IStepRunner runner) => _turns.Wrap(_outer = runner, isComposed: false);

    public async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext asker, TargetReference target, JObject overrides)
    {
        var plan = Planner.Plan(asker.Workspace, asker.Run.Executors, new PlanRequest([], Flags.None) { Scripts = engine.Scripts, Composed = new(target, overrides) });
        _turns.NoteWaiting(asker, plan.Steps);
        asker.Claim?.WaitsForOthers = true;
        session.Composed[(asker.Step.Name, target.Target.ToString())] = (asker.Workspace, plan);
        using var background = new BackgroundWork(asker.Cancellation);
        var inner = asker.Run with { IsComposed = true, Plan = plan, Background = background, Batches = new Batches(_ => null) };
        var runner = session.RunnerFor(inner);
        var run = new PlanRun(plan, _turns.Wrap(runner, isComposed: true), new RunOptions(), asker.Output, asker.Cancellation);

        _outer?.MakeWayForOtherCode();
        await Task.Factory.StartNew(() => run.Walk(plan.Steps), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        runner.Close();
        _outer?.MakeWayForOtherCode();

        var failure = run.Failure()?.Message;
        if (failure is null && plan.OpenEnds().Count > 0)
        {
            yield return ExecutorResult.Ready;
        }

        failure ??= await background.OutlastAsync(plan);
        yield return failure is null ? ExecutorResult.Success : ExecutorResult.Failure(failure);
    }
}
