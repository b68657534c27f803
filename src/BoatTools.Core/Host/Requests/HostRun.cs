using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Running;

namespace BoatTools.Requests;

/// <summary>
/// A run as a host's tasks see it. The host calls <see cref="Reach"/> as a task's condition and <see cref="Execute"/>
/// as its action, for the script's own tasks as for all others.
/// </summary>
internal sealed class HostRun(BuildContext build, Plan plan, RunSession session, PlanRun steps, Watcher? watcher) : IDisposable
{
    private const int InterruptedExitCode = 130;

    private readonly long _started = FileStamp.Now;

    public PlanRun Steps => steps;

    /// <summary>
    /// Tells the steps that the user has told the host to skip, for where the host does not see them.
    /// </summary>
    public Func<Step, bool> Skips { get; set; } = _ => false;

    /// <summary>Whether the last task must call <see cref="Outlast"/>.</summary>
    public bool HasOpenEnds =>
        session.WaitsForOpenEnds && plan.Steps.Any(step => step is TargetStep { Target.Continuous: true });

    /// <summary>Whether a chain has begun whose <c>finallyTargets</c> have yet to end.</summary>
    public bool IsCleaningUp => session.IsCleaningUp;

    /// <summary>The result of a task that is one step with work, with the time that the step itself took.</summary>
    public StepResult? ResultOf(HostTask task) => task.Steps is [WorkStep step] ? steps.ResultOf(step) : null;

    /// <summary>False when a failure rules the task out.</summary>
    public bool Reach(HostTask task) => task.IsFolded || steps.Reach(task.First);

    /// <summary>
    /// Throws what a script task has thrown, and else a <see cref="BoatException"/> if a step has failed.
    /// </summary>
    public void Execute(HostTask task)
    {
        if (task.IsFolded)
        {
            steps.Walk(task.Steps.Where(step => !Skips(step)));
            if (task.Steps.Any(step => steps.ResultOf(step)?.HoldsBackOthers == true))
            {
                ThrowIfFailed();
            }

            return;
        }

        var result = steps.Complete(task.First);
        result.Error?.Throw();
        if (result.Status is StepStatus.Failed or StepStatus.Excused)
        {
            throw new BoatException(PlanRun.Describe(task.First, result));
        }

        if (result.Status == StepStatus.Blocked)
        {
            ThrowIfFailed();
        }
    }

    /// <exception cref="BoatException">It tells of all failures so far.</exception>
    public void ThrowIfFailed()
    {
        if (steps.Failure() is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>Waits for the continuous steps that were asked for themselves.</summary>
    /// <exception cref="BoatException">A continuous step failed.</exception>
    public void Outlast()
    {
        session.Settle();
        if (session.Background.OutlastAsync(plan).GetAwaiter().GetResult() is { } failure)
        {
            throw new BoatException(failure);
        }
    }

    public void Watch(CancellationToken stop) => watcher?.Watch(steps, step => Skips(step), stop);

    /// <summary>
    /// The host is done with its tasks, whatever their result. With <c>--watch</c>, only a signal ends this.
    /// </summary>
    public void End()
    {
        // A host gives up at once where one of the script's criteria or hooks throws.
        steps.Walk(steps.OwedCleanUps.Where(step => !Skips(step)));
        Record();
        Watch(session.Interrupted);
        Dispose();
        if (watcher is not null)
        {
            Environment.Exit(InterruptedExitCode);
        }
    }

    /// <summary>Ends whatever still runs.</summary>
    public void Dispose() => session.Dispose();

    private void LeaveResultsOf(PlannedJob job, StepTimes times)
    {
        try
        {
            new JobResults(build, plan.Workspace, job).Leave(plan.Steps, times, _started);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            build.Output.Warning($"This job could not leave its results for the gathering one. {error.Message}");
        }
    }

    private void Record()
    {
        var results = plan.Steps
            .Where(step => step is TargetStep or ScriptStep { Script: { IsBuiltIn: false, IsEmpty: false } })
            .Where(step => step.SkipReason is null)
            .Select(step => KeyValuePair.Create(step, steps.ResultOf(step) ?? StepResult.Blocked))
            .ToList();
        var times = StepTimes.Of(results);
        var hasSucceeded = steps.Failure() is null && !results.Exists(result => result.Value.HoldsBackOthers);
        if (plan.Job is { Gathers: false } job && hasSucceeded && !BoatFlags.IsDryRun(plan.Flags))
        {
            LeaveResultsOf(job, times);
        }

        if (results.Count == 0)
        {
            return;
        }

        try
        {
            RunRecord.Save(build.Root, results);
            if (!times.IsEmpty)
            {
                times.AddTo(build.Root);
            }

            if (build.Host.Server?.SummaryFile is { Length: > 0 } file)
            {
                File.AppendAllText(file, RunSummary.Of(plan, results));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            build.Output.Verbose($"The run's results could not be saved. {error.Message}");
        }
    }
}
