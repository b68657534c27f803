using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Stops an attempt that has neither ended nor become ready within its time limit.</summary>
internal sealed class TimeLimitStage : IStage
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next) =>
        work.Step.Definition.Timeout is { } limit ? WithinAsync(limit, work, next) : next();

    private static async Task<StepResult> WithinAsync(TimeSpan limit, StepWork work, Func<Task<StepResult>> next)
    {
        // Work that is ready goes on listening to it, so it is not disposed.
        var overdue = CancellationTokenSource.CreateLinkedTokenSource(work.Lifetime.Cancellation);
        work.Cancellation = overdue.Token;
        var attempt = Task.Run(next);
        if (await EndsWithinAsync(attempt, limit))
        {
            return await attempt;
        }

        await overdue.CancelAsync();
        var isAbandoned = !await EndsWithinAsync(attempt, Grace) || (await attempt).IsAbandoned;
        var reason = FormattableString.Invariant($"It overran its time limit of {limit.TotalSeconds:0.###} s.");
        return StepResult.Failed(reason) with { IsAbandoned = isAbandoned };
    }

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
