using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Hosting;

/// <summary>A run as a host's tasks see it. The host calls <see cref="Reach"/> as a task's condition and <see cref="Execute"/> as its action.</summary>
internal sealed class HostRun(PlanRun run, IDisposable resources) : IDisposable
{
    public PlanRun Steps => run;

    /// <summary>Steps inside folded tasks that the user told the host to skip.</summary>
    public Func<Step, bool> Skips { get; set; } = _ => false;

    /// <summary>The result of a task that is one workspace step, with the time that the step itself took.</summary>
    public StepResult? ResultOf(HostTask task) => task.Steps is [{ Kind: StepKind.Target } step] ? run.ResultOf(step) : null;

    /// <summary>False when a failure rules the task out.</summary>
    public bool Reach(HostTask task) => task.IsFolded || run.Reach(task.Steps[0]);

    /// <exception cref="BoatException">A step of the task failed.</exception>
    public void Execute(HostTask task)
    {
        if (task.IsFolded)
        {
            run.Walk(task.Steps.Where(step => !Skips(step)));
            if (task.Steps.Any(step => run.ResultOf(step)?.HoldsBackOthers == true))
            {
                throw run.Failure()!;
            }
        }
        else if (run.Complete(task.Steps[0]) is { HoldsBackOthers: true } result)
        {
            throw result.Status == StepStatus.Failed ? new BoatException(PlanRun.Describe(task.Steps[0], result)) : run.Failure()!;
        }
    }

    /// <summary>Ends whatever still runs.</summary>
    public void Dispose() => resources.Dispose();
}
