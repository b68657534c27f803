using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Tries a failed step again, as often as its definition allows.</summary>
internal sealed class RetryStage : IStage
{
    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next) =>
        work.Step.Definition.Retries > 0 ? RetryAsync(work, next) : next();

    private static async Task<StepResult> RetryAsync(StepWork work, Func<Task<StepResult>> next)
    {
        var retries = work.Step.Definition.Retries;
        var result = await next();
        for (var retry = 1; retry <= retries && MayRetry(result, work); retry++)
        {
            work.Output.Warning($"{PlanRun.Describe(work.Step, result)} Trying again ({retry} of {retries}).");

            // A hit replays the attempt that succeeded.
            work.Output.StartOver();
            result = await next();
        }

        return result;
    }

    private static bool MayRetry(StepResult result, StepWork work) =>
        result is { Status: StepStatus.Failed, IsAbandoned: false }
            && !work.Lifetime.Cancellation.IsCancellationRequested;
}
