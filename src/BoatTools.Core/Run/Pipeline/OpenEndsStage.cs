using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Where a chain ends in a server, holds back its <c>finallyTargets</c> until that has been stopped.</summary>
internal sealed class OpenEndsStage : IStage
{
    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next) =>
        FollowsServer(work.Step, work.Run) ? AfterServersAsync(work.Run, next) : next();

    private static bool FollowsServer(WorkStep step, RunScope run) =>
        run.WaitsForOpenEnds && step.CleanUp is { } cleanUp && run.Plan.OpenEnds().Overlaps(cleanUp.Guarded);

    private static async Task<StepResult> AfterServersAsync(RunScope run, Func<Task<StepResult>> next)
    {
        await run.Main.Background.OutlastAsync(run.Plan);
        return await next();
    }
}
