using BoatTools.Diagnostics;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>
/// Keeps a step that runs without the cache away from a cached one that is making an entry of the same place.
/// </summary>
internal sealed class ClaimStage : IStage
{
    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        using var claim = work.Claim is null ? await ClaimAsync(work) : null;
        return await next();
    }

    private static async Task<OutputClaim?> ClaimAsync(StepWork work)
    {
        var outputs = OutputPatterns.Of(work.Step, work.Run.Workspace, new Faults());
        if (outputs.IsGuess || outputs.Bases.Count == 0 || work.Step.Definition.Continuous)
        {
            return null;
        }

        try
        {
            return await work.ClaimAsync(outputs.Bases, alone: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Where nothing can be locked, nothing can be cached either.
            return null;
        }
    }
}
