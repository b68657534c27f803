using BoatTools.Caching;
using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>Runs only the cached steps that the cache cannot answer, and keeps their results.</summary>
internal sealed class CacheStage(RunCache? cache) : IStage
{
    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        if (cache is null || !work.Step.Definition.Cache)
        {
            return await next();
        }

        try
        {
            return await cache.AnswerAsync(work, next);
        }
        finally
        {
            work.Claim?.Dispose();
        }
    }
}
