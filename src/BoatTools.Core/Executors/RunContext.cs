using System.Collections.Concurrent;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;

namespace BoatTools.Executors;

/// <summary>What all steps of one run share.</summary>
/// <param name="Workspace">The workspace.</param>
/// <param name="Plan">The plan that is running.</param>
/// <param name="Executors">The executors.</param>
/// <param name="Processes">Starts processes that end with the run.</param>
/// <param name="Background">Holds work that outlives its step.</param>
/// <param name="Environment">Gets the caller's environment variables.</param>
internal sealed record RunContext(
    Workspace Workspace, Plan Plan, ExecutorCatalog Executors, ProcessGroup Processes, BackgroundWork Background, Func<Dictionary<string, string>> Environment)
{
    private readonly ConcurrentDictionary<Type, object> _shared = new();

    /// <summary>Is cancelled by Ctrl-C and the like.</summary>
    public CancellationToken Interrupted { get; init; }

    public ExecutorContext ContextFor(Step step, Output output)
    {
        var executor = Executors.Find(step.Target!.Executor)!;
        var environment = new StepEnvironment(Workspace.Root, step, Environment());
        executor.AddEnvironment(step.Options, environment);
        return new ExecutorContext(this, step, executor, environment, output);
    }

    /// <summary>The run's one instance of a type.</summary>
    public T Shared<T>()
        where T : class, new() => (T)_shared.GetOrAdd(typeof(T), _ => new T());
}
