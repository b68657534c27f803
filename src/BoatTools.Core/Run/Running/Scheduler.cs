using System.Diagnostics;
using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// Starts released steps as their predecessors finish and workers come free, the longest path first.
/// Which steps are released, and when, is up to <see cref="PlanRun"/>.
/// </summary>
internal sealed class Scheduler(
    ScheduledSteps steps,
    IStepRunner runner,
    RunOptions options,
    Output output,
    CancellationToken cancellation)
{
    private static readonly TimeSpan StatusInterval = TimeSpan.FromSeconds(1);

    private readonly object _gate = new();
    private readonly SortedSet<ScheduledStep> _ready = new(Comparer<ScheduledStep>.Create(ByUrgency));
    private readonly List<ScheduledStep> _running = [];
    private readonly List<Step> _failed = [];
    private readonly List<Func<bool>> _awaited = [];
    private int _firstOpen;

    /// <summary>Tells the steps after whose failure the host goes on as if they had succeeded.</summary>
    public Func<Step, bool> Excuses { get; set; } = _ => false;

    private bool HasTrouble => cancellation.IsCancellationRequested || _failed.Count > 0;

    /// <summary>
    /// Whether a failure or an interruption rules the step out. All its predecessors must have a result.
    /// </summary>
    public bool IsBlocked(Step step)
    {
        lock (_gate)
        {
            return (IsStoppedFor(step) && !steps.IsOwed(step))
                || step.Needs.Concat(step.Follows).Any(earlier => steps[earlier].Result?.HoldsBackOthers == true);
        }
    }

    public void Release(IEnumerable<ScheduledStep> released)
    {
        lock (_gate)
        {
            foreach (var step in released.Where(step => !step.IsReleased && step.Result is null))
            {
                step.IsReleased = true;
                if (step.Waiting == 0)
                {
                    _ready.Add(step);
                }
            }

            Dispatch();
        }
    }

    /// <summary>Runs a step on the calling thread, whatever has become of those before it.</summary>
    public void RunHere(ScheduledStep step, WorkStep work)
    {
        lock (_gate)
        {
            step.HasStarted = true;
            _running.Add(step);
        }

        RunAsync(step, new StepStart(work, step.Output) { IsAlone = true }).GetAwaiter().GetResult();
    }

    /// <summary>Records the result of a step that was never released.</summary>
    public void Settle(ScheduledStep step, StepResult result)
    {
        lock (_gate)
        {
            if (!step.IsReleased && step.Result is null)
            {
                Finish(step, result);
                Dispatch();
            }
        }
    }

    /// <summary>Blocks, and shows the run's progress if that takes a while.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        lock (_gate)
        {
            var shown = Stopwatch.GetTimestamp();
            while (!condition())
            {
                if (Stopwatch.GetElapsedTime(shown) >= StatusInterval)
                {
                    output.ShowStatus(steps.DescribeProgress(_running));
                    shown = Stopwatch.GetTimestamp();
                }

                Wait(condition, StatusInterval);
            }
        }

        output.ShowStatus(null);
    }

    public StepResult? ResultWithin(ScheduledStep step, TimeSpan patience)
    {
        var started = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            while (step.Result is null && Stopwatch.GetElapsedTime(started) < patience)
            {
                Wait(() => step.Result is not null, patience);
            }

            return step.Result;
        }
    }

    private static int ByUrgency(ScheduledStep left, ScheduledStep right) =>
        (left.HasWork, right.PathLength, left.Step.Index).CompareTo((right.HasWork, left.PathLength, right.Step.Index));

    private void Dispatch()
    {
        while (Next() is { } step)
        {
            _ready.Remove(step);
            if (IsBlocked(step.Step))
            {
                Finish(step, StepResult.Blocked);
            }
            else if (step.HasWork)
            {
                StartWithItsBatch(step);
            }
            else
            {
                Finish(step, StepResult.Succeeded);
            }
        }

        // Waking a thread is costly, and most steps are not the one that it waits for.
        if (_awaited.Exists(isMet => isMet()))
        {
            Monitor.PulseAll(_gate);
        }
    }

    private void Wait(Func<bool> condition, TimeSpan longest)
    {
        _awaited.Add(condition);
        Monitor.Wait(_gate, longest);
        _awaited.Remove(condition);
    }

    private ScheduledStep? Next()
    {
        if (_ready.Min is not { HasWork: true } || _running.Count == 0)
        {
            return _ready.Min;
        }

        if (HasTrouble && _ready.FirstOrDefault(step => IsBlocked(step.Step)) is { } blocked)
        {
            return blocked;
        }

        var busyWorkers = _running.Select(step => step.Worker).OfType<object>().Distinct().Count();
        if (busyWorkers >= options.Workers || _running[0].RunsAlone)
        {
            return null;
        }

        var next = _ready.FirstOrDefault(step => !IsBusy(step));
        return next is { RunsAlone: false } ? next : null;
    }

    private bool IsStoppedFor(Step step) =>
        cancellation.IsCancellationRequested
        || (!options.KeepGoing && _failed.Exists(failed => failed.Peers is null || failed.Peers != step.Peers));

    private bool IsBusy(ScheduledStep step) => _running.Exists(step.ClashesWith);

    // A batch takes one worker.
    private void StartWithItsBatch(ScheduledStep first)
    {
        List<ScheduledStep> batch = [first];
        if (options.Batches is { } batches && !first.RunsAlone)
        {
            var mates = _ready.Where(step => batches.MayShare(first.Step, step.Step) && MayStartNow(step));
            batch = [.. mates.Prepend(first).DistinctBy(step => step.Definition)];
            batches.Open(batch.ConvertAll(step => step.Step));
        }

        while (_firstOpen < first.Step.Index && steps.All[_firstOpen] is { Result: not null } or { IsReleased: false })
        {
            _firstOpen++;
        }

        foreach (var step in batch)
        {
            _ready.Remove(step);
            _running.Add(step);
            step.Output.StartedAhead = step.Step.Index > _firstOpen;
            step.HasStarted = true;
            step.Worker = first;
            var start = new StepStart((WorkStep)step.Step, step.Output) { FreeWorker = () => FreeWorkerOf(step) };
            _ = Task.Run(() => RunAsync(step, start), CancellationToken.None);
        }

        bool MayStartNow(ScheduledStep step) => !step.RunsAlone && !IsBlocked(step.Step) && !IsBusy(step);
    }

    private void FreeWorkerOf(ScheduledStep step)
    {
        lock (_gate)
        {
            step.Worker = null;
            Dispatch();
        }
    }

    private async Task RunAsync(ScheduledStep step, StepStart start)
    {
        var started = Stopwatch.GetTimestamp();
        StepResult result;
        try
        {
            result = step.Step.SkipReason is null
                ? await runner.RunAsync(start with { IsWanted = step.MeetsAllCriteria })
                : StepResult.Skipped;
        }
        catch (Exception error)
        {
            result = StepResult.From(error, step.Output);
        }

        if (result.Status == StepStatus.Failed && Excuses(step.Step))
        {
            result = result with { Status = StepStatus.Excused };
        }

        options.Batches?.Leave(step.Step);
        step.Output.EndLine();
        lock (_gate)
        {
            _running.Remove(step);
            Finish(step, result with { Duration = Stopwatch.GetElapsedTime(started) });
            Dispatch();
        }
    }

    private void Finish(ScheduledStep step, StepResult result)
    {
        // A host may run a task after all that it had passed over.
        var successors = step.Result is null ? step.Successors : [];
        step.Result = result;
        if (result.Status == StepStatus.Failed)
        {
            _failed.Add(step.Step);
        }

        foreach (var successor in successors)
        {
            if (--successor.Waiting == 0 && successor.IsReleased)
            {
                _ready.Add(successor);
            }
        }
    }
}
