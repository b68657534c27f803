using BoatTools.Arguments;
using BoatTools.Options;
using BoatTools.Planning;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>An executor with typed options and one result.</summary>
/// <typeparam name="TOptions">A class or record whose properties, in camel case, are the target's options.</typeparam>
public abstract class Executor<TOptions> : Executor
    where TOptions : class
{
    private OptionSchema? _schema;
    private List<string>? _targetOptions;

    /// <summary>
    /// The JSON Schema of the options, as text. Without one it is derived from <typeparamref name="TOptions"/>.
    /// </summary>
    protected virtual string? Schema => null;

    internal override OptionSchema OptionSchema =>
        _schema ??= OptionSchema.For(typeof(TOptions), Schema, GetType().Name);

    internal override IEnumerable<string> OptionsThatNameTargets =>
        _targetOptions ??= [.. OptionSchema.Options.Where(option => option.NamesTarget).Select(option => option.Name)];

    /// <summary>Does the step's work. An exception fails the step with its message.</summary>
    protected abstract Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context);

    /// <summary>
    /// Gives text for whatever the result depends on besides the target's inputs and options, such as a tool's version.
    /// It becomes part of the cache key.
    /// </summary>
    protected virtual Task<string?> HashAsync(TOptions options, ExecutorContext context) =>
        Task.FromResult<string?>(null);

    internal override Task<string?> HashAsync(ExecutorContext context) =>
        HashAsync(OptionSchema.Bind<TOptions>(context.Options), context);

    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        options = OptionSchema.Complete(options, flags.ForTargets());
        OptionSchema.Check(options, faults);
        return options;
    }

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        yield return await ExecuteAsync(OptionSchema.Bind<TOptions>(context.Options), context);
    }
}
