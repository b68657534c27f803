using BoatTools.Hosting;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Reports the cacheable steps that a parallel run has already finished, without having Nuke run a target for each. That would
/// cost more than a cache hit does. They still stand in the summary, and <c>--continue</c> finds them in the cache.
/// </summary>
internal sealed class FinishedSteps(HostRun run, Dictionary<HostTask, ExecutableTarget> targets)
{
    private readonly List<ExecutableTarget> _plan = [.. targets.Values];
    private ExecutableTarget? _last;

    /// <summary>Is called as Nuke comes to each target.</summary>
    public void Reach(HostTask task, ExecutableTarget target)
    {
        // Nuke has passed the one before as a target without actions.
        _last?.Status = ExecutionStatus.Succeeded;
        _last = null;
        if (task.Steps is [{ Target.Cache: true } step] && task.HasWork && IsCertainToReach(_plan.ElementAtOrDefault(_plan.IndexOf(target) + 1)) && run.Steps.SucceedsAtOnce(step))
        {
            run.Steps.Announce(step);
            using (Logging.SetTarget(target.Name))
            {
                target.Actions.ForEach(action => action());
            }

            target.Actions.Clear();
            _last = target;
        }
    }

    private static bool IsCertainToReach(ExecutableTarget? next) => next is { Status: ExecutionStatus.Scheduled, AssuredAfterFailure: false };
}
