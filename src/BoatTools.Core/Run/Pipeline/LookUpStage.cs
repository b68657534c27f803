using System.Collections.Concurrent;
using BoatTools.Caching;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>For <c>boat:jobs</c>: asks the shared cache for each step, and runs none.</summary>
internal sealed class LookUpStage(RunCache? cache) : IStage
{
    private readonly ConcurrentDictionary<Step, bool> _lacksOutputs = new();

    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        // The key of a step may count what its dependencies have yet to make.
        var step = work.Step;
        var followsMiss = Producers.Dependencies(step, transitive: false).Any(_lacksOutputs.GetValueOrDefault);
        var isHit = !followsMiss && step.Definition.Cache && await IsAnsweredAsync(work);
        _lacksOutputs[step] = followsMiss || (step.Definition.Cache && !isHit);
        return isHit ? new StepResult(StepStatus.SharedCache) : StepResult.Skipped;
    }

    private async Task<bool> IsAnsweredAsync(StepWork work)
    {
        try
        {
            return cache is not null && await cache.IsAnsweredAsync(work);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // It may need a step that has not run. Its job will tell if it is more than that.
            return false;
        }
        finally
        {
            work.Claim?.Dispose();
        }
    }
}
