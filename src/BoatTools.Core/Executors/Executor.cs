using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>The code behind a target.</summary>
internal abstract class Executor
{
    internal abstract OptionSchema OptionSchema { get; }

    /// <summary>Changes whenever the executor's code does.</summary>
    internal virtual string Version => GetType().Module.ModuleVersionId.ToString();

    /// <summary>Whatever else the step's result depends on, for its cache key.</summary>
    internal virtual Task<string?> HashAsync(ExecutorContext context) => Task.FromResult<string?>(null);

    /// <summary>Completes and checks a target's options, before anything runs.</summary>
    internal abstract JObject Resolve(JObject options, Flags flags, OptionFaults faults);

    /// <summary>Adds what the options themselves put into the step's environment.</summary>
    internal virtual void AddEnvironment(JObject options, StepEnvironment environment)
    {
    }

    internal abstract IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context);
}
