using BoatTools.Caching;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Scripts;

namespace BoatTools.Pipeline;

/// <summary>
/// The one way in which a step runs, whether it is a workspace target or a script task. No code of a build runs around
/// it, so the cache hears of all that may write.
/// </summary>
internal sealed class StepPipeline : IStepRunner, IDisposable
{
    private readonly RunScope _run;
    private readonly SharedStages _shared;
    private readonly TargetWork _workOfTarget;
    private readonly RunCache? _cache;
    private readonly IStage[] _stages;

    /// <param name="run">The run.</param>
    /// <param name="shared">What it has in common with the runs before it and inside it.</param>
    /// <param name="workOfTarget">Finds the executor for a workspace target.</param>
    /// <exception cref="BoatException">The inputs or outputs of a cached step are wrong.</exception>
    public StepPipeline(RunScope run, SharedStages shared, TargetWork workOfTarget)
    {
        _run = run;
        _shared = shared;
        _workOfTarget = workOfTarget;
        _cache = UsesCache(run) ? new RunCache(run, shared.RemoteStore()) : null;

        _stages = run.OnlyAsksCache ? [shared.Interruptions, new LookUpStage(_cache)] : StagesOfRun(shared, _cache);
    }

    public async Task<StepResult> RunAsync(StepStart start)
    {
        start = start with { RunInside = RunInsideAsync };
        var work = start.Step switch
        {
            ScriptStep step => new ScriptWork(start, step.Script, _run, _shared.ScriptProcesses),
            var step => _workOfTarget(start, (TargetStep)step),
        };
        return await From(0);

        Task<StepResult> From(int index) =>
            index == _stages.Length ? work.AttemptAsync() : _stages[index].RunAsync(work, () => From(index + 1));
    }

    /// <inheritdoc cref="RunCache.Dispose"/>
    public void Dispose() => _cache?.Dispose();

    // From the outside in.
    private static IStage[] StagesOfRun(SharedStages shared, RunCache? cache) =>
    [
        new OpenEndsStage(),
        shared.Interruptions,
        shared.Turns,
        new WritesStage(cache),
        new ScriptRulesStage(),
        new CacheStage(cache),
        new ClaimStage(),
        new RetryStage(),
        new TimeLimitStage(),
    ];

    private static bool UsesCache(RunScope run) =>
        !BoatFlags.SkipsCache(run.Flags, run.Build.Environment())
        && run.Plan.Steps.Any(step => step is WorkStep { Definition.Cache: true });

    // The inner run has a pipeline of its own, so to this one's cache it is code that may write anywhere.
    private Task<PlanRun> RunInsideAsync(RunScope inner, TargetWork workOfTarget, Output output)
    {
        return _cache is null ? StartAsync() : _cache.AroundWritesAsync(StartAsync);

        // A walk blocks its thread.
        Task<PlanRun> StartAsync() =>
            Task.Factory.StartNew(Walk, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        PlanRun Walk()
        {
            using var pipeline = new StepPipeline(inner, _shared, workOfTarget);
            var run = new PlanRun(inner.Plan, pipeline, new RunOptions(), output, inner.Main.Cancellation);
            run.Walk(inner.Plan.Steps);
            return run;
        }
    }
}

/// <summary>The parts of a pipeline that outlive one run.</summary>
internal sealed record SharedStages(
    InterruptionStage Interruptions,
    TurnStage Turns,
    ScriptProcesses ScriptProcesses,
    Func<RemoteStore?> RemoteStore);
