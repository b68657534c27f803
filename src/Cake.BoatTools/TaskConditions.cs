using BoatTools.Hosting;
using BoatTools.Running;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>Ties one Cake task to the run: it is skipped when a failure rules it out, and its own failure is passed on.</summary>
internal sealed class TaskConditions(HostRun run, HostTask task, bool isRequested, bool isLast)
{
    public static bool IsOurs(CakeTaskCriteria criteria) => criteria.Predicate.Target is TaskConditions;

    public void Attach(CakeTask cakeTask)
    {
        cakeTask.Criterias.Insert(0, new CakeTaskCriteria(Reach, "an earlier step failed"));

        // Cake stops at a failure that has no handler. The last task then fails the build in its place.
        if (!isLast && (task.Script is null ? run.Steps.OutlastsFailures : run.Steps.KeepsGoing))
        {
            cakeTask.ErrorHandler ??= OnError;
        }
    }

    // Cake refuses to skip a task that was asked for. One that only gathers others can pass, so that the next target runs.
    private bool Reach(ICakeContext context) => run.Reach(task) || (isLast || (isRequested && task.HasWork) ? throw run.Steps.Failure()! : isRequested);

    private Task OnError(Exception error, ICakeContext context)
    {
        new CakeLog(context.Log).Error(error.Message);
        run.Steps.Report(task.Steps[0], StepResult.Failed(error.Message));
        return Task.CompletedTask;
    }
}
