using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Running;

namespace BoatTools.Hosting;

/// <summary>A run as a host's tasks see it. The host calls <see cref="Reach"/> as a task's condition and <see cref="Execute"/> as its action.</summary>
internal sealed class HostRun : IDisposable
{
    private const int InterruptedExitCode = 130;

    private readonly Engine _engine;
    private readonly Plan _plan;
    private readonly RunSession _session;
    private readonly Watcher? _watcher;

    public HostRun(Engine engine, Plan plan, Flags flags)
    {
        (_engine, _plan, _session) = (engine, plan, new RunSession(engine, flags));
        try
        {
            _watcher = flags.Switch("watch") ? new Watcher(engine, _session, plan, flags) { Skips = step => Skips(step) } : null;
            Steps = _session.Prepare(plan);
        }
        catch
        {
            _session.Dispose();
            throw;
        }
    }

    public PlanRun Steps { get; }

    /// <summary>Steps inside folded tasks that the user told the host to skip.</summary>
    public Func<Step, bool> Skips { get; set; } = _ => false;

    /// <summary>Whether the last task must call <see cref="Outlast"/>.</summary>
    public bool HasContinuousSteps => _watcher is null && _plan.Steps.Any(step => step.Target is { Continuous: true });

    /// <summary>The result of a task that is one workspace step, with the time that the step itself took.</summary>
    public StepResult? ResultOf(HostTask task) => task.Steps is [{ Kind: StepKind.Target } step] ? Steps.ResultOf(step) : null;

    /// <summary>False when a failure rules the task out.</summary>
    public bool Reach(HostTask task) => task.IsFolded || Steps.Reach(task.Steps[0]);

    /// <exception cref="BoatException">A step of the task failed.</exception>
    public void Execute(HostTask task)
    {
        if (task.IsFolded)
        {
            Steps.Walk(task.Steps.Where(step => !Skips(step)));
            if (task.Steps.Any(step => Steps.ResultOf(step)?.HoldsBackOthers == true))
            {
                throw Steps.Failure()!;
            }
        }
        else if (Steps.Complete(task.Steps[0]) is { HoldsBackOthers: true } result)
        {
            throw result.Status == StepStatus.Failed ? new BoatException(PlanRun.Describe(task.Steps[0], result)) : Steps.Failure()!;
        }
    }

    /// <summary>Waits for the continuous steps that were asked for themselves.</summary>
    /// <exception cref="BoatException">A continuous step failed.</exception>
    public void Outlast()
    {
        _session.Settle();
        if (_session.Background.OutlastAsync(_plan).GetAwaiter().GetResult() is { } failure)
        {
            throw new BoatException(failure);
        }
    }

    public void Watch(CancellationToken stop) => _watcher?.Watch(Steps, stop);

    /// <summary>The host is done with its tasks, whatever their result. With <c>--watch</c>, only a signal ends this.</summary>
    public void End()
    {
        Record();
        Watch(_session.Interrupted);
        Dispose();
        if (_watcher is not null)
        {
            Environment.Exit(InterruptedExitCode);
        }
    }

    /// <summary>Ends whatever still runs.</summary>
    public void Dispose() => _session.Dispose();

    private void Record()
    {
        var results = _plan.Steps.Where(step => step.Kind == StepKind.Target).Select(step => KeyValuePair.Create(step, Steps.ResultOf(step) ?? new StepResult(StepStatus.Blocked))).ToList();
        if (results.Count == 0)
        {
            return;
        }

        try
        {
            RunRecord.Save(_engine.Root, results);
            if (_engine.Server?.SummaryFile is { Length: > 0 } file)
            {
                File.AppendAllText(file, RunSummary.Of(_plan, results));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _engine.Output.Verbose($"The run's results could not be saved. {error.Message}");
        }
    }
}
