using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// One run of a plan, driven by a host that walks the steps in order, one at a time: <see cref="Reach"/>, then
/// <see cref="Complete"/>. In a parallel run the steps ahead of the host are started early, but never past a script task.
/// </summary>
internal sealed class PlanRun(Plan plan, IStepRunner runner, RunOptions options, Output output, CancellationToken cancellation)
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    private readonly Scheduler _scheduler = new(plan, runner, options, output, cancellation);
    private int _passed;
    private int _lookedAhead;

    /// <summary>Whether the host is certain to run a step. Only such steps are started early.</summary>
    public Func<Step, bool> MayStartAhead { get; set; } = _ => true;

    /// <summary>
    /// Whether the host must walk on after a failure: other steps may still run, or have run and wait to be reported.
    /// </summary>
    public bool OutlastsFailures => options.KeepGoing || IsParallel || options.Batches is not null;

    public bool IsParallel => options.Workers > 1;

    public bool KeepsGoing => options.KeepGoing;

    public StepResult? ResultOf(Step step) => _scheduler[step].Result;

    /// <inheritdoc cref="IStepRunner.GetReady"/>
    public void GetReady() => runner.GetReady();

    /// <summary>The host has come to a step, having skipped any that it did not complete. False when a failure rules the step out.</summary>
    public bool Reach(Step step)
    {
        for (; _passed < step.Index; _passed++)
        {
            var earlier = _scheduler.Steps[_passed];

            // The host may have run it without coming here, as Nuke does with a target that is assured after a failure.
            if (earlier.Step.Kind == StepKind.Script)
            {
                runner.MakeWayForOtherCode();
            }

            if (earlier.Result is null)
            {
                _scheduler.Settle(earlier, new StepResult(_scheduler.IsBlocked(earlier.Step) ? StepStatus.Blocked : StepStatus.Skipped));
            }
        }

        LookAhead(step.Index);
        var scheduled = _scheduler[step];
        if (step.Kind == StepKind.Script)
        {
            runner.MakeWayForOtherCode();
        }

        if (!scheduled.IsReleased)
        {
            return !_scheduler.IsBlocked(step);
        }

        _scheduler.WaitUntil(() => scheduled.HasStarted || scheduled.Result is not null);
        return scheduled.Result?.Status != StepStatus.Blocked;
    }

    /// <summary>Whether a step that was started ahead has succeeded, or does so in a moment.</summary>
    public bool SucceedsAtOnce(Step step) => _scheduler[step].HasStarted && _scheduler.ResultWithin(_scheduler[step], Moment) is { HoldsBackOthers: false };

    /// <summary>Writes a heading for a step that gets none from the host.</summary>
    public void Announce(Step step) => output.Write(OutputKind.StandardOutput, $"--- {step.Name}{Environment.NewLine}");

    /// <summary>Runs a step unless it has started already, shows its output and waits for its end.</summary>
    public StepResult Complete(Step step)
    {
        var scheduled = _scheduler[step];
        scheduled.Output.FlowTo(output);
        _scheduler.Release([scheduled, .. BatchMates(step)]);
        _scheduler.WaitUntil(() => scheduled.Result is not null);
        if (scheduled.HasWork && (scheduled.Result!.IsFromCache || IsParallel))
        {
            output.Write(OutputKind.StandardOutput, $"{step.Name}: {scheduled.Result}{Environment.NewLine}");
        }

        return scheduled.Result!;
    }

    /// <summary>Records the result of a script task that the host ran.</summary>
    public void Report(Step step, StepResult result) => _scheduler.Settle(_scheduler[step], result);

    /// <summary>Walks steps that have no host task of their own.</summary>
    public void Walk(IEnumerable<Step> steps)
    {
        foreach (var step in steps.Where(Reach))
        {
            if (_scheduler[step].HasWork)
            {
                Announce(step);
            }

            Complete(step);
        }
    }

    /// <summary>The error that tells of all failures so far, or null when there were none.</summary>
    public BoatException? Failure()
    {
        var failures = _scheduler.Steps.Where(step => step.Result?.Status == StepStatus.Failed).Select(step => Describe(step.Step, step.Result!)).ToList();
        return failures.Count > 0 ? new BoatException(string.Join(Environment.NewLine, failures))
            : cancellation.IsCancellationRequested ? new BoatException("The run was interrupted.")
            : null;
    }

    public static string Describe(Step step, StepResult failure) => $"{step.Name} failed. {failure.Reason}";

    private IEnumerable<ScheduledStep> Stretch(int from) => _scheduler.Steps.Skip(from).TakeWhile(step => step.Step.Kind != StepKind.Script);

    // Even a sequential run starts these ahead.
    private List<ScheduledStep> BatchMates(Step step) => options.Batches is { } batches && batches.MayShare(step, step)
        ? [.. Stretch(step.Index + 1).Where(other => other.Waiting == 0 && batches.MayShare(step, other.Step) && MayStartAhead(other.Step))]
        : [];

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
