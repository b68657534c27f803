using BoatTools.Planning;
using BoatTools.Requests;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Nuke compiles two expression trees for each target that it runs, which takes longer than a cache hit. So a cached
/// step that is done at once is reported from its condition, with the same heading, hooks and summary, and Nuke then
/// finds no actions.
/// </summary>
internal sealed class QuickTargets(NukeBuild build, HostRun run)
{
    private readonly IReadOnlyCollection<IBuildExtension> _extensions = NukeInternals.ExtensionsOf(build);
    private readonly Func<string, IDisposable>? _openBlock = NukeInternals.BlockOpenerOf(build);
    private ExecutableTarget? _last;

    // In a sequential run, a hook may count on coming before its step.
    private bool MayStartStep => run.Steps.IsParallel || !HasRunningHook;

    private bool HasRunningHook { get; } = NukeInternals.HasRunningHook(build);

    /// <summary>
    /// Is called as Nuke comes to each target. It has taken the one before for a target without actions.
    /// </summary>
    public void CorrectLast()
    {
        _last?.Status = ExecutionStatus.Succeeded;
        _last = null;
    }

    /// <summary>Nuke must be certain to come to another target after this one.</summary>
    public void TryReport(HostTask task, ExecutableTarget target)
    {
        var isCandidate = task is { IsFolded: false, SkipReason: null, First: TargetStep { Target.Cache: true } }
            && target is { DynamicConditions.Count: 1, Actions.Count: 1 };
        if (!isCandidate || _openBlock is null || !MayStartStep || !run.Steps.SucceedsAtOnce(task.First))
        {
            return;
        }

        using (global::Nuke.Common.Execution.Logging.SetTarget(target.Name))
        using (_openBlock(target.Name))
        {
            target.Status = ExecutionStatus.Running;
            Tell<IOnTargetRunning>(extension => extension.OnTargetRunning(target));
            target.Actions[0]();
            target.Status = ExecutionStatus.Succeeded;
            Tell<IOnTargetSucceeded>(extension => extension.OnTargetSucceeded(target));
        }

        target.Actions.Clear();
        _last = target;
    }

    private void Tell<T>(Action<T> tell)
    {
        foreach (var extension in _extensions.OfType<T>())
        {
            tell(extension);
        }
    }
}
