using System.Collections.Concurrent;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;
using BoatTools.Workspaces.DotNet;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>What all steps of one run share.</summary>
internal sealed record RunContext(Workspace Workspace, Plan Plan, ExecutorCatalog Executors)
{
    private readonly ConcurrentDictionary<Type, Lazy<object>> _shared = new();

    /// <summary>Starts processes that end with the run.</summary>
    public required ProcessGroup Processes { get; init; }

    public required OutputLocks Locks { get; init; }

    /// <summary>Whether a step of another run has started this one.</summary>
    public bool IsComposed { get; init; }

    /// <summary>Holds work that outlives its step.</summary>
    public required BackgroundWork Background { get; init; }

    public required Batches Batches { get; init; }

    /// <summary>The flags of the request, also for the runs that its steps start.</summary>
    public required Flags Flags { get; init; }

    public required bool IsParallel { get; init; }

    public required DotNetReading DotNet { get; init; }

    /// <summary>Gets the caller's environment variables.</summary>
    public required Func<Dictionary<string, string>> Environment { get; init; }

    /// <summary>Runs a target, with options that replace its own, as a part of another step.</summary>
    public required Func<ExecutorContext, TargetReference, JObject, IAsyncEnumerable<ExecutorResult>> Compose { get; init; }

    public ExecutorContext ContextFor(Step step, Output output)
    {
        var executor = Executors.Find(step.Target!.Executor)!;
        var environment = new StepEnvironment(Workspace.Root, step, Environment());
        executor.AddEnvironment(step.Options, environment);
        return new ExecutorContext(this, step, executor, environment, output);
    }

    /// <summary>The one instance of a type in this run and in those that its steps start.</summary>
    public T Shared<T>(Func<T> create)
        where T : class => (T)_shared.GetOrAdd(typeof(T), _ => new Lazy<object>(create)).Value;
}
