using BoatTools.Arguments;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary><c>nx:noop</c>: a target that exists for its dependencies.</summary>
internal sealed class NoopExecutor : Executor
{
    internal override OptionSchema OptionSchema => new([]);

    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults) => options;

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        yield return await Task.FromResult(ExecutorResult.Success);
    }
}
