using System.Collections.Concurrent;
using BoatTools.Arguments;
using BoatTools.Caching;
using BoatTools.Executors;
using BoatTools.Logging;
using BoatTools.Outputs;
using BoatTools.Pipeline;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Scripts;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Requests;

/// <summary>
/// What lives as long as a request: its processes, its background work, the shared cache and the watch for signals. The
/// first run, those that executors start and those of <c>--watch</c> all share it.
/// </summary>
internal sealed class RunSession : IDisposable
{
    private readonly BuildContext _build;
    private readonly Func<Workspace, ExecutorCatalog> _executorsOf;
    private readonly Flags _flags;
    private readonly OutputLocks _locks;
    private readonly Interruption _interruption;
    private readonly Lifetime _main;
    private readonly Lifetime _forCleanUp = new(new ProcessGroup(), new BackgroundWork(CancellationToken.None));
    private readonly Lazy<RemoteStore?> _remote;
    private readonly SharedStages _shared;
    private StepPipeline? _pipeline;
    private PlanRun? _latest;
    private int _disposals;

    public RunSession(BuildContext build, Func<Workspace, ExecutorCatalog> executorsOf, Flags flags)
    {
        _build = build;
        _executorsOf = executorsOf;
        _flags = flags;
        _locks = new OutputLocks(build.Root);
        _remote = new Lazy<RemoteStore?>(OpenSharedCache);

        var (processes, interruptions) = (new ProcessGroup(), new InterruptionStage());
        _shared = new SharedStages(interruptions, new TurnStage(), new ScriptProcesses(processes), () => _remote.Value);
        _interruption = new Interruption(
            processes,
            () => interruptions.HasStoppableWork,
            EndBackgroundWork,
            () => IsCleaningUp);
        _main = new Lifetime(processes, new BackgroundWork(Interrupted));

        // A script may end the process without the host's teardown.
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    /// <summary>Whether a step of another session has started it.</summary>
    public required bool IsNested { get; init; }

    /// <inheritdoc cref="RunScope.WaitsForOpenEnds"/>
    public required bool WaitsForOpenEnds { get; init; }

    /// <inheritdoc cref="RunScope.OnlyAsksCache"/>
    public required bool OnlyAsksCache { get; init; }

    /// <summary>Ends the ecosystems' helper processes.</summary>
    public required Action EndTools { get; init; }

    public required Action Ended { get; init; }

    public BackgroundWork Background => _main.Background;

    /// <summary>The latest plan of each target that a step has run from code.</summary>
    public ConcurrentDictionary<(string Step, string Target), Plan> Composed { get; } = new();

    public CancellationToken Interrupted => _interruption.Token;

    /// <summary>Whether steps are at work or due that lead to a chain's <c>finallyTargets</c>, or are those.</summary>
    public bool IsCleaningUp => _latest?.OwedCleanUps.Count > 0;

    /// <summary>Prepares a run of the request. The one before it must be over.</summary>
    public PlanRun Prepare(Plan plan)
    {
        var options = RunOptions.From(_flags, plan.Workspace.Settings.Parallel);
        var executors = _executorsOf(plan.Workspace);
        var batches = new Batches(BatchExecutorOf);
        var run = new RunContext(ScopeOf(plan, options), executors) { Batches = batches, Compose = ComposeAsync };
        if (plan.Steps.Any(step => BatchExecutorOf(step) is not null))
        {
            options = options with { Batches = batches };
        }

        _shared.Turns.Reset();
        _pipeline = new StepPipeline(run.Scope, _shared, run.WorkOf);
        var output = OnlyAsksCache ? new SilentOutput() : _build.Output;
        return _latest = new PlanRun(plan, _pipeline, options, output, Interrupted);

        Executor? BatchExecutorOf(Step step) =>
            step is TargetStep target && executors.Of(target) is { TakesBatches: true } executor ? executor : null;
    }

    /// <summary>Stores what the last run has left to store, and ends the tools that it has started.</summary>
    public void Settle()
    {
        var ending = Task.Run(EndTools);
        _pipeline?.Dispose();
        ending.Wait();
    }

    public void Dispose()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
        {
            return;
        }

        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        EndBackgroundWork();
        Settle();
        if (_remote.IsValueCreated)
        {
            _remote.Value?.Dispose();
        }

        _interruption.Dispose();
        _main.Processes.Close();
        _forCleanUp.Processes.Close();
        _locks.Dispose();
        Ended();
    }

    private RunScope ScopeOf(Plan plan, RunOptions options) => new(plan, _build)
    {
        Main = _main,
        ForCleanUp = _forCleanUp,
        Locks = _locks,
        OuterBuilds = IsNested ? [.. ProcessGroup.OuterBuilds(), Environment.ProcessId] : ProcessGroup.OuterBuilds(),
        Flags = _flags,
        IsParallel = options.Workers > 1,
        OnlyAsksCache = OnlyAsksCache,
        WaitsForOpenEnds = WaitsForOpenEnds,
    };

    private async IAsyncEnumerable<ExecutorResult> ComposeAsync(
        ExecutorContext asker,
        TargetReference target,
        JObject overrides)
    {
        var request = new PlanRequest([], Flags.None) { Scripts = asker.Run.Plan.Scripts, Composed = new(target, overrides) };
        var plan = Planner.Plan(asker.Workspace, asker.Run.Executors, request);
        _shared.Turns.NoteWaiting(asker.Work, plan.Steps);
        Composed[(asker.Step.Name, target.Target.ToString())] = plan;
        await foreach (var result in Composition.RunAsync(asker, plan))
        {
            yield return result;
        }
    }

    private RemoteStore? OpenSharedCache()
    {
        var environment = _build.Environment();
        return BoatFlags.SkipsSharedCache(_flags, environment)
            ? null
            : RemoteStore.From(environment, _build.Output.Warning, Interrupted);
    }

    private void EndBackgroundWork()
    {
        // A signal may come before the constructor has ended.
        _main?.Background.Dispose();
        _forCleanUp.Background.Dispose();
    }

    private void OnExit(object? sender, EventArgs arguments) => Dispose();
}
