using System.Collections.Concurrent;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>What the executors of one run share.</summary>
internal sealed record RunContext(RunScope Scope, ExecutorCatalog Executors)
{
    private readonly ConcurrentDictionary<Type, Lazy<object>> _shared = new();

    public required Batches Batches { get; init; }

    /// <summary>Runs a target, with options that replace its own, as a part of another step.</summary>
    public required Func<ExecutorContext, TargetReference, JObject, IAsyncEnumerable<ExecutorResult>> Compose
    {
        get;
        init;
    }

    public BuildContext Build => Scope.Build;

    public Plan Plan => Scope.Plan;

    public Workspace Workspace => Scope.Workspace;

    public StepWork WorkOf(StepStart start, TargetStep step) => new ExecutorWork(start, step, this);

    /// <summary>The one instance of a type in this run and in those that its steps start.</summary>
    public T Shared<T>(Func<T> create)
        where T : class => (T)_shared.GetOrAdd(typeof(T), _ => new Lazy<object>(create)).Value;
}
