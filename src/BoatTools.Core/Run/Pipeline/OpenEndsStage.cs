using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Where a chain ends in a server, holds back its <c>finallyTargets</c> until that has been stopped.</summary>
internal sealed class OpenEndsStage : IStage
{
    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        var run = work.Run;
        if (run.WaitsForOpenEnds && work.Step.CleanUp is { } cleanUp && run.Plan.OpenEnds().Overlaps(cleanUp.Guarded))
        {
            await run.Main.Background.OutlastAsync(run.Plan);
        }

        return await next();
    }
}
