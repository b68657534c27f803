using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Executors;

/// <summary>Runs a plan that an executor asks for, as a small run inside the asking step.</summary>
internal static class Composition
{
    public static async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext asker, Plan plan)
    {
        asker.Work.Claim?.WaitsForOthers = true;
        using var background = new BackgroundWork(asker.Cancellation);
        var scope = asker.Run.Scope with
        {
            Plan = plan,
            Main = asker.Work.Lifetime with { Background = background },
            IsComposed = true,
            WaitsForOpenEnds = false,
        };
        var inner = asker.Run with { Scope = scope, Batches = new Batches(_ => null) };
        var run = await asker.Work.Start.RunInside(scope, inner.WorkOf, asker.Output);

        var failure = run.Failure()?.Message;
        if (failure is null && plan.OpenEnds().Count > 0)
        {
            yield return ExecutorResult.Ready;
        }

        failure ??= await background.OutlastAsync(plan);
        yield return failure is null ? ExecutorResult.Success : ExecutorResult.Failure(failure);
    }
}
