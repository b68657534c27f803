using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Knows whether a signal finds work that can be stopped, and fails the work that one has cut short.</summary>
internal sealed class InterruptionStage : IStage
{
    private int _stoppable;

    public bool HasStoppableWork => _stoppable > 0;

    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        if (!work.CanBeStopped)
        {
            return await next();
        }

        Interlocked.Increment(ref _stoppable);
        try
        {
            var result = await next();
            return work.Lifetime.Cancellation.IsCancellationRequested ? StepResult.Interrupted : result;
        }
        catch (Exception) when (work.Lifetime.Cancellation.IsCancellationRequested)
        {
            return StepResult.Interrupted;
        }
        finally
        {
            Interlocked.Decrement(ref _stoppable);
        }
    }
}
