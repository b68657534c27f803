using System.Diagnostics;
using BoatTools.Files;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// Starts released steps as their predecessors finish and workers come free, the longest path first.
/// Which steps are released, and when, is up to <see cref="PlanRun"/>.
/// </summary>
internal sealed class Scheduler
{
    private static readonly TimeSpan StatusInterval = TimeSpan.FromSeconds(1);

    private readonly object _gate = new();
    private readonly ScheduledStep[] _steps;
    private readonly SortedSet<ScheduledStep> _ready = new(Comparer<ScheduledStep>.Create(ByUrgency));
    private readonly List<ScheduledStep> _running = [];
    private readonly IStepRunner _runner;
    private readonly RunOptions _options;
    private readonly Output _output;
    private readonly CancellationToken _cancellation;
    private int _firstOpen;
    private bool _hasFailure;

    public Scheduler(Plan plan, IStepRunner runner, RunOptions options, Output output, CancellationToken cancellation)
    {
        (_runner, _options, _output, _cancellation) = (runner, options, output, cancellation);
        var held = new HeldOutputs(() => StateFolder.Create(plan.Workspace.Root, StagedFile.Folder));
        _steps = [.. plan.Steps.Select(step => new ScheduledStep(step, new StepOutput(output, new HeldOutput(held))))];
        for (var index = _steps.Length - 1; index >= 0; index--)
        {
            var step = _steps[index];
            step.PathLength += step.HasWork ? 1 : 0;
            foreach (var predecessor in step.Step.Predecessors)
            {
                this[predecessor].Successors.Add(step);
                this[predecessor].PathLength = Math.Max(this[predecessor].PathLength, step.PathLength);
                step.Waiting++;
            }
        }
    }

    public IReadOnlyList<ScheduledStep> Steps => _steps;

    private bool IsStopped => _cancellation.IsCancellationRequested || (_hasFailure && !_options.KeepGoing);

    public ScheduledStep this[Step step] => _steps[step.Index];

    /// <summary>Whether a failure or an interruption rules the step out. All its predecessors must have a result.</summary>
    public bool IsBlocked(Step step)
    {
        lock (_gate)
        {
            return IsStopped || step.Needs.Concat(step.Follows).Any(predecessor => this[predecessor].Result?.HoldsBackOthers == true);
        }
    }

    public void Release(IEnumerable<ScheduledStep> steps)
    {
        lock (_gate)
        {
            foreach (var step in steps.Where(step => !step.IsReleased && step.Result is null))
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
            for (var shown = Stopwatch.GetTimestamp(); !condition(); Monitor.Wait(_gate, StatusInterval))
            {
                if (Stopwatch.GetElapsedTime(shown) >= StatusInterval)
                {
                    var working = _steps.Where(step => step.HasWork).ToList();
                    var running = _running.Select(step => step.Output.Status is { } status ? $"{step.Step} ({status})" : step.Step.Name);
                    _output.ShowStatus($"[{working.Count(step => step.Result is not null)}/{working.Count}] running {string.Join(", ", running)}".ReplaceLineEndings(" "));
                    shown = Stopwatch.GetTimestamp();
                }
            }
        }

        _output.ShowStatus(null);
    }

    public StepResult? ResultWithin(ScheduledStep step, TimeSpan patience)
    {
        lock (_gate)
        {
            for (var started = Stopwatch.GetTimestamp(); step.Result is null && Stopwatch.GetElapsedTime(started) < patience;)
            {
                Monitor.Wait(_gate, patience);
            }

            return step.Result;
        }
    }

    private static int ByUrgency(ScheduledStep left, ScheduledStep right) =>
        left.HasWork != right.HasWork ? (left.HasWork ? 1 : -1)
        : left.PathLength != right.PathLength ? right.PathLength - left.PathLength
        : left.Step.Index - right.Step.Index;

    private void Dispatch()
    {
        while (Next() is { } step)
        {
            _ready.Remove(step);
            if (IsBlocked(step.Step))
            {
                Finish(step, new StepResult(StepStatus.Blocked));
            }
            else if (!step.HasWork)
            {
                Finish(step, StepResult.Succeeded);
            }
            else
            {
                Start(step);
            }
        }

        Monitor.PulseAll(_gate);
    }

    // A batch takes one worker.
    private void Start(ScheduledStep first)
    {
        List<ScheduledStep> steps = [first];
        if (_options.Batches is { } batches && !first.RunsAlone)
        {
            steps.AddRange(_ready.Where(step => batches.MayShare(first.Step, step.Step) && !step.RunsAlone && !IsBlocked(step.Step) && step.Step.Target != first.Step.Target && !IsBusy(step))
                .DistinctBy(step => step.Step.Target));
            batches.Open(steps.ConvertAll(step => step.Step));
        }

        while (_firstOpen < first.Step.Index
            && (_steps[_firstOpen].Result is not null || !_steps[_firstOpen].IsReleased))
        {
            _firstOpen++;
        }

        foreach (var step in steps)
        {
            _ready.Remove(step);
            step.Output.StartedAhead = step.Step.Index > _firstOpen;
            (step.HasStarted, step.Worker) = (true, first);
            _running.Add(step);
            _ = Task.Run(() => RunAsync(step), CancellationToken.None);
        }
    }

    // Two steps of one target would write the same files.
    private bool IsBusy(ScheduledStep step) => _running.Exists(other => other.Step.Target == step.Step.Target);

    private ScheduledStep? Next()
    {
        if (_ready.Min is not { } first || !first.HasWork || IsStopped || _running.Count == 0)
        {
            return _ready.Min;
        }

        var next = _running.Select(step => step.Worker).OfType<object>().Distinct().Count() < _options.Workers && !_running[0].RunsAlone
            ? _ready.FirstOrDefault(step => !IsBusy(step))
            : null;
        return next is { RunsAlone: false } ? next : null;
    }

    private async Task RunAsync(ScheduledStep step)
    {
        var started = Stopwatch.GetTimestamp();
        StepResult result;
        try
        {
            result = await _runner.RunAsync(step.Step, step.Output, _cancellation);
            if (result.Afterwards is { } afterwards)
            {
                lock (_gate)
                {
                    step.Worker = null;
                    Dispatch();
                }

                afterwards();
            }
        }
        catch (Exception error)
        {
            result = StepResult.From(error, step.Output);
        }

        _options.Batches?.Leave(step.Step);
        step.Output.EndLine();
        result = _cancellation.IsCancellationRequested ? StepResult.Failed("It was interrupted.") : result;
        lock (_gate)
        {
            _running.Remove(step);
            Finish(step, result with { Duration = Stopwatch.GetElapsedTime(started), Afterwards = null });
            Dispatch();
        }
    }

    private void Finish(ScheduledStep step, StepResult result)
    {
        step.Result = result;
        _hasFailure |= result.Status == StepStatus.Failed;
        foreach (var successor in step.Successors)
        {
            if (--successor.Waiting == 0 && successor.IsReleased)
            {
                _ready.Add(successor);
            }
        }
    }
}
