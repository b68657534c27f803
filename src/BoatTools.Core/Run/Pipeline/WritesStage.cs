using BoatTools.Caching;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>
/// Tells the cache of work that may write anywhere. That is all but a cached target: even a cached script task has
/// criteria and handlers.
/// </summary>
internal sealed class WritesStage(RunCache? cache) : IStage
{
    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        var keepsToItsPlace = work.WritesNothing || work.Step is TargetStep { Target.Cache: true };
        return cache is null || keepsToItsPlace ? next() : cache.AroundWritesAsync(next);
    }
}
