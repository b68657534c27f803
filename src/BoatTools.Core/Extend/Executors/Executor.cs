using System.Reflection;
using BoatTools.Arguments;
using BoatTools.Assemblies;
using BoatTools.Diagnostics;
using BoatTools.Inputs;
using BoatTools.Options;
using BoatTools.Outputs;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>
/// The code behind a target. Derive from <see cref="Executor{TOptions}"/>, <see cref="StreamingExecutor{TOptions}"/> or
/// <see cref="BatchExecutor{TOptions}"/>.
/// </summary>
public abstract class Executor
{
    internal abstract OptionSchema OptionSchema { get; }

    /// <summary>Changes whenever the executor's code does.</summary>
    internal virtual string Version => CodeHash.Of(Code);

    internal virtual Assembly Code => GetType().Assembly;

    /// <summary>Whether it may hold values of the build script's, which then count in its key.</summary>
    internal virtual bool MayCaptureScriptValues => Code != typeof(Executor).Assembly && HasOwnFields(GetType());

    internal virtual bool TakesBatches => false;

    internal virtual IEnumerable<string> OptionsThatNameTargets => [];

    /// <summary>
    /// Whether the dependents of a continuous target wait for its first result, and not only for its start.
    /// </summary>
    internal virtual bool ReportsReadiness(JObject options) => false;

    /// <summary>Whatever else the step's result depends on, for its cache key.</summary>
    internal virtual Task<string?> HashAsync(ExecutorContext context) => Task.FromResult<string?>(null);

    /// <summary>
    /// What the step reads and writes, for an executor that knows more about that than its target says.
    /// </summary>
    internal virtual Task<Footprint> FootprintAsync(ExecutorContext context, OutputSet declared) =>
        Task.FromResult(new Footprint(declared));

    /// <summary>Reports a target that it cannot serve, whatever the options.</summary>
    internal virtual void Check(TargetDefinition target, Faults faults)
    {
    }

    /// <summary>For an executor whose defaults depend on the target.</summary>
    internal virtual JObject WithDefaults(TargetDefinition target, JObject options) => options;

    /// <summary>Completes and checks a target's options, before anything runs.</summary>
    internal abstract JObject Resolve(JObject options, Flags flags, OptionFaults faults);

    /// <summary>Adds what the options themselves put into the step's environment.</summary>
    internal virtual void AddEnvironment(JObject options, StepEnvironment environment)
    {
    }

    internal abstract IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context);

    private static bool HasOwnFields(Type? type)
    {
        const BindingFlags declared =
            BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return type is not null
            && type.Assembly != typeof(Executor).Assembly
            && (type.GetFields(declared).Length > 0 || HasOwnFields(type.BaseType));
    }
}
