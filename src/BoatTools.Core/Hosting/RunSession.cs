using System.Collections.Concurrent;
using BoatTools.Caching;
using BoatTools.Executors;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;

namespace BoatTools.Hosting;

/// <summary>
/// What lives as long as a request: its processes, its background work, the shared cache and the watch for signals. The first
/// run, those that executors start and those of <c>--watch</c> all share it.
/// </summary>
internal sealed class RunSession : IDisposable
{
    private readonly Engine _engine;
    private readonly Flags _flags;
    private readonly ProcessGroup _processes = new();
    private readonly OutputLocks _locks;
    private readonly Interruption _interruption;
    private readonly Lazy<RemoteStore?> _remote;
    private IStepRunner? _runner;
    private int _working;
    private int _disposals;

    public RunSession(Engine engine, Flags flags)
    {
        (_engine, _flags, _locks) = (engine, flags, new OutputLocks(engine.Root));
        _interruption = new Interruption(_processes, () => _working > 0, () => Background?.Dispose());
        Background = new BackgroundWork(Interrupted);
        _remote = new Lazy<RemoteStore?>(() => RemoteStore.From(engine.Environment(), engine.Output.Warning, Interrupted));

        // A script may end the process without the host's teardown.
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public BackgroundWork Background { get; }

    /// <summary>The latest plan of each target that a step has run from code.</summary>
    public ConcurrentDictionary<(string Step, string Target), (Workspace Workspace, Plan Plan)> Composed { get; } = new();

    public CancellationToken Interrupted => _interruption.Token;

    /// <summary>Prepares a run of the request. The one before it must be over.</summary>
    public PlanRun Prepare(Plan plan)
    {
        var options = RunOptions.From(_flags, plan.Workspace.Settings.Parallel);
        var composition = new Composition(_engine, this);
        var executors = _engine.ExecutorsFor(plan.Workspace);
        var used = plan.Steps.Where(step => step.Kind == StepKind.Target).Select(step => step.Target!.Executor).Distinct().Select(executors.Find).ToList();
        var run = new RunContext(plan.Workspace, plan, executors)
        {
            Flags = _flags,
            IsParallel = options.Workers > 1,
            DotNet = _engine.DotNet,
            Processes = _processes,
            Locks = _locks,
            Background = Background,
            Batches = new Batches(step => step.Kind == StepKind.Target && executors.Find(step.Target!.Executor) is { TakesBatches: true } executor ? executor : null),
            Environment = _engine.Environment,
            Compose = composition.RunAsync,
        };
        _runner = RunnerFor(run);
        var runner = used.Exists(executor => executor!.MayRunOthers) ? composition.Around(_runner) : _runner;
        options = options with { Batches = used.Exists(executor => executor!.TakesBatches) ? run.Batches : null };
        return new PlanRun(plan, new WatchedRunner(this, runner), options, _engine.Output, Interrupted);
    }

    public IStepRunner RunnerFor(RunContext run) =>
        !_flags.Switch("skip-cache") && run.Plan.Steps.Any(CachingRunner.IsCached) ? new CachingRunner(run, _remote.Value, _engine.Output) : new ExecutorRunner(run);

    /// <summary>Stores what the last run has left to store, and ends its MSBuild worker.</summary>
    public void Settle()
    {
        var ending = Task.Run(_engine.EndRun);
        _runner?.Close();
        ending.Wait();
    }

    public void Dispose()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
        {
            return;
        }

        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        Background.Dispose();
        Settle();
        (_remote.IsValueCreated ? _remote.Value : null)?.Dispose();
        _interruption.Dispose();
        _processes.Watchdog.Dispose();
        _locks.Dispose();
    }

    private void OnExit(object? sender, EventArgs arguments) => Dispose();

    // Knows when a signal finds a step at work that can be cancelled, which a script's or a built-in task cannot.
    private sealed class WatchedRunner(RunSession owner, IStepRunner runner) : IStepRunner
    {
        public void GetReady() => runner.GetReady();

        public void MakeWayForOtherCode() => runner.MakeWayForOtherCode();

        public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
        {
            var weight = step.Kind == StepKind.Target ? 1 : 0;
            Interlocked.Add(ref owner._working, weight);
            try
            {
                return await runner.RunAsync(step, output, cancellation);
            }
            finally
            {
                Interlocked.Add(ref owner._working, -weight);
            }
        }
    }
}
