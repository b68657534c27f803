namespace BoatTools.Executors;

/// <summary>One step of a batch.</summary>
/// <typeparam name="TOptions">The executor's options.</typeparam>
public sealed class BatchItem<TOptions>
{
    internal BatchItem(TOptions options, ExecutorContext context) => (Options, Context) = (options, context);

    /// <summary>The step's options.</summary>
    public TOptions Options { get; }

    /// <summary>The step's own context. What is logged there is shown, and cached, with that step.</summary>
    public ExecutorContext Context { get; }
}
