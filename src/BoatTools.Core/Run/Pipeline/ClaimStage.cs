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
    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next) =>
        work.Claim is null ? WithClaimAsync(work, next) : next();

    private static async Task<StepResult> WithClaimAsync(StepWork work, Func<Task<StepResult>> next)
    {
        using var claim = await ClaimAsync(work);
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
