namespace BoatTools.Executors;

/// <summary>An executor that takes all of its steps that are ready, and not in the cache, in one call.</summary>
/// <typeparam name="TOptions">A class or record whose properties, in camel case, are the target's options.</typeparam>
public abstract class BatchExecutor<TOptions> : Executor<TOptions>
    where TOptions : class
{
    internal override bool TakesBatches => true;

    /// <summary>
    /// Does the work of several steps, and returns one result for each, in the same order. An exception fails them all.
    /// </summary>
    protected abstract Task<IReadOnlyList<ExecutorResult>> ExecuteBatchAsync(IReadOnlyList<BatchItem<TOptions>> steps);

    /// <inheritdoc/>
    protected sealed override async Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context)
    {
        var item = new BatchItem<TOptions>(options, context);
        var results = await context.Run.Batches.JoinAsync(context.Step, item, RunAllAsync);
        return results[context];
    }

    private async Task<Dictionary<ExecutorContext, ExecutorResult>> RunAllAsync(
        IReadOnlyList<BatchItem<TOptions>> steps)
    {
        var results = await ExecuteBatchAsync(steps);
        if (results.Count != steps.Count)
        {
            throw new BoatException($"The executor gave {results.Count} results for a batch of {steps.Count} steps.");
        }

        return steps.Zip(results).ToDictionary(pair => pair.First.Context, pair => pair.Second);
    }
}
