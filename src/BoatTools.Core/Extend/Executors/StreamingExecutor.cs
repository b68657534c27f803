using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>An executor that reports more than once, such as a server or a watcher.</summary>
/// <typeparam name="TOptions">A class or record whose properties, in camel case, are the target's options.</typeparam>
public abstract class StreamingExecutor<TOptions> : Executor<TOptions>
    where TOptions : class
{
    /// <summary>
    /// Does the step's work. The last result decides. After <see cref="ExecutorResult.Ready"/>, or in a continuous
    /// target after any success, dependents start while the stream goes on. When the run stops, its <c>finally</c>
    /// blocks run.
    /// </summary>
    protected abstract IAsyncEnumerable<ExecutorResult> StreamAsync(TOptions options, ExecutorContext context);

    /// <inheritdoc/>
    protected sealed override Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context) =>
        ExecutorResult.LastOfAsync(StreamAsync(options, context));

    internal override bool ReportsReadiness(JObject options) => true;

    internal override IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context) =>
        StreamAsync(OptionSchema.Bind<TOptions>(context.Options), context);
}
