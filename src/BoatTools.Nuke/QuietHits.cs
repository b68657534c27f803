using BoatTools.Hosting;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Reports steps that a parallel run has taken from the cache without having Nuke run a target for each, which costs more than
/// the hit itself and five lines of log. They still stand in the summary.
/// </summary>
internal sealed class QuietHits(HostRun run, Dictionary<HostTask, ExecutableTarget> targets)
{
    private readonly List<ExecutableTarget> _plan = [.. targets.Values];
    private ExecutableTarget? _last;

    /// <summary>Is called as Nuke comes to each target.</summary>
    public void Reach(HostTask task, ExecutableTarget target)
    {
        // Nuke has passed the one before as a target without actions.
        _last?.Status = ExecutionStatus.Succeeded;
        _last = null;
        if (task.Steps is [var step] && IsCertainToReach(_plan.ElementAtOrDefault(_plan.IndexOf(target) + 1)) && run.Steps.IsHit(step))
        {
            target.Actions.ForEach(action => action());
            target.Actions.Clear();
            _last = target;
        }
    }

    private static bool IsCertainToReach(ExecutableTarget? next) => next is { Status: ExecutionStatus.Scheduled, AssuredAfterFailure: false };
}
