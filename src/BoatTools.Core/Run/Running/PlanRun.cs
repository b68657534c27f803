using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// One run of a plan, driven by a host that walks the steps in order, one at a time: <see cref="Reach"/>, then
/// <see cref="Complete"/>. In a parallel run the steps ahead of the host are started early, but never past a script
/// task that runs alone.
/// </summary>
internal sealed class PlanRun
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    private readonly IStepRunner _runner;
    private readonly RunOptions _options;
    private readonly Output _output;
    private readonly CancellationToken _cancellation;
    private readonly ScheduledSteps _steps;
    private readonly Scheduler _scheduler;
    private readonly List<Step> _cleanUps;
    private int _passed;
    private int _lookedAhead;

    public PlanRun(Plan plan, IStepRunner runner, RunOptions options, Output output, CancellationToken cancellation)
    {
        _runner = runner;
        _options = options;
        _output = output;
        _cancellation = cancellation;
        _steps = new ScheduledSteps(plan, output);
        _scheduler = new Scheduler(_steps, runner, options, output, cancellation);
        _cleanUps = [.. plan.Steps.Where(step => step.CleanUp is not null)];
    }

    /// <summary>Whether the host is certain to come to a step. Only such steps are started early.</summary>
    public Func<Step, bool> MayStartAhead { get; set; } = _ => true;

    /// <inheritdoc cref="Scheduler.Excuses"/>
    public Func<Step, bool> Excuses
    {
        get => _scheduler.Excuses;
        set => _scheduler.Excuses = value;
    }

    public bool IsParallel => _options.Workers > 1;

    /// <summary>The <c>finallyTargets</c> that have yet to end for the chains that have begun.</summary>
    public List<Step> OwedCleanUps => _cleanUps.FindAll(step => ResultOf(step) is null && _steps.IsOwed(step));

    public static string Describe(Step step, StepResult failure) => $"{step.Name} failed. {failure.Reason}";

    public StepResult? ResultOf(Step step) => _steps[step].Result;

    /// <inheritdoc cref="ScheduledStep.Meets"/>
    public bool Meets(Step step, int criterion) => _steps[step].Meets(criterion);

    /// <summary>
    /// Whether the host must walk on after this step has failed: others may still run, or have run and wait to be
    /// reported.
    /// </summary>
    public bool OutlastsFailureOf(Step step)
    {
        var mayHaveCompany = IsParallel || _options.Batches is not null;
        return _options.KeepGoing
            || step.Peers is not null
            || _cleanUps.Count > 0
            || (mayHaveCompany && !IsBarrier(_steps[step]));
    }

    /// <summary>
    /// The host has come to a step, having skipped any that it did not complete. False when a failure rules the step
    /// out.
    /// </summary>
    public bool Reach(Step step)
    {
        for (; _passed < step.Index; _passed++)
        {
            PassOver(_steps.All[_passed]);
        }

        LookAhead(step.Index);
        var scheduled = _steps[step];
        if (!scheduled.IsReleased)
        {
            return !_scheduler.IsBlocked(step);
        }

        _scheduler.WaitUntil(() => scheduled.HasStarted || scheduled.Result is not null);
        return scheduled.Result?.Status != StepStatus.Blocked;
    }

    /// <summary>
    /// Starts a step that has been reached, and tells whether it succeeds within a moment. Its output is held.
    /// </summary>
    public bool SucceedsAtOnce(Step step)
    {
        _scheduler.Release([_steps[step], .. BatchMates(step)]);
        return _scheduler.ResultWithin(_steps[step], Moment) is { HoldsBackOthers: false };
    }

    /// <summary>Runs a step unless it has started already, shows its output and waits for its end.</summary>
    public StepResult Complete(Step step)
    {
        var scheduled = _steps[step];
        scheduled.Output.FlowTo(_output);
        if (step is ScriptStep script && RunsOnHostsThread(scheduled))
        {
            _scheduler.RunHere(scheduled, script);
        }
        else
        {
            _scheduler.Release([scheduled, .. BatchMates(step)]);
        }

        _scheduler.WaitUntil(() => scheduled.Result is not null);
        var result = scheduled.Result ?? StepResult.Blocked;
        var isTimedByHost = !IsParallel || step is ScriptStep { Script.IsInParallel: false };
        if (scheduled.HasWork && (result.IsFromCache || !isTimedByHost))
        {
            _output.Write(OutputKind.StandardOutput, $"{step.Name}: {result}{Environment.NewLine}");
        }

        return result;
    }

    /// <summary>Walks steps that have no host task of their own.</summary>
    public void Walk(IEnumerable<Step> steps)
    {
        foreach (var step in steps.Where(Reach).Where(step => step.SkipReason is null))
        {
            if (step is WorkStep)
            {
                _output.Write(OutputKind.StandardOutput, $"--- {step.Name}{Environment.NewLine}");
            }

            Complete(step);
        }
    }

    /// <summary>The error that tells of all failures so far, or null when there were none.</summary>
    public BoatException? Failure()
    {
        var failures = new List<string>();
        foreach (var step in _steps.All)
        {
            if (step.Result is { Status: StepStatus.Failed } failure)
            {
                failures.Add(Describe(step.Step, failure));
            }
        }

        if (failures.Count > 0)
        {
            return new BoatException(string.Join(Environment.NewLine, failures));
        }

        return _cancellation.IsCancellationRequested ? new BoatException("The run was interrupted.") : null;
    }

    private static bool IsBarrier(ScheduledStep step) => step is { Step: ScriptStep, RunsAlone: true };

    // As it would without BoatTools, and so also where the host insists on a task that a failure has ruled out.
    private bool RunsOnHostsThread(ScheduledStep step) =>
        !step.HasStarted && (!IsParallel || step.RunsAlone || step.Result is not null);

    private void PassOver(ScheduledStep step)
    {
        if (step.IsReleased || step.Result is not null)
        {
            return;
        }

        // A host has ways of running its own tasks that we never see, so the pipeline hears of each.
        if (step.Step is ScriptStep { Script.OnlyGathers: false } script)
        {
            _runner.RunAsync(new StepStart(script, step.Output) { IsWanted = () => false }).GetAwaiter().GetResult();
        }

        _scheduler.Settle(step, _scheduler.IsBlocked(step.Step) ? StepResult.Blocked : StepResult.Skipped);
    }

    private IEnumerable<ScheduledStep> Stretch(int from) => _steps.All.Skip(from).TakeWhile(step => !IsBarrier(step));

    // Even a sequential run starts these ahead.
    private List<ScheduledStep> BatchMates(Step step)
    {
        if (_options.Batches is not { } batches || !batches.MayShare(step, step))
        {
            return [];
        }

        var ready = Stretch(step.Index + 1).Where(other => other.Waiting == 0);
        return [.. ready.Where(other => batches.MayShare(step, other.Step) && MayStartAhead(other.Step))];
    }

    private void LookAhead(int from)
    {
        if (IsParallel && from >= _lookedAhead)
        {
            var stretch = Stretch(from).ToList();
            _lookedAhead = from + stretch.Count;
            _scheduler.Release([.. stretch.Where(step => MayStartAhead(step.Step))]);
        }
    }
}
