using BoatTools.Jobs;
using BoatTools.Requests;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>Ties Nuke's targets to the run: their actions, what Nuke skips, and what a failure rules out.</summary>
internal sealed class TargetActions(
    NukeBuild build,
    HostRun run,
    Dictionary<HostTask, ExecutableTarget> targets,
    Func<string, OwnTarget?> ownTargets)
{
    private readonly SkippedSteps _skipped = new();
    private readonly QuickTargets _quick = new(build, run);
    private readonly HashSet<string> _done = build.Continue ? DoneInLastAttempt() : [];
    private RunningView? _view;

    public void Attach()
    {
        var byStep = targets.SelectMany(pair => pair.Key.Steps.Select(_ => pair.Value)).ToList();
        var proceeding = targets.Values.Where(target => target.ProceedAfterFailure).ToHashSet();
        run.Skips = _skipped.Contains;
        run.Steps.MayStartAhead = step => MayStartAhead(byStep[step.Index]) && !_skipped.Contains(step);

        // Where the build itself proceeds after a target's failure, so does everything that depends on it.
        run.Steps.Excuses = step => proceeding.Contains(byStep[step.Index]);
        if (run.Steps.IsParallel && targets.Keys.Any(task => task.Script is { IsInParallel: true }))
        {
            build.ExecutionPlan = _view = new RunningView(build.ExecutionPlan);
        }

        foreach (var (task, target) in targets)
        {
            Attach(task, target, next: byStep.ElementAtOrDefault(task.Steps[^1].Index + 1));
        }

        if (CommandLine.SkipsDependencies)
        {
            // Nuke never skips a target that was asked for.
            var requested = targets.Where(pair => pair.Value.Invoked).Select(pair => pair.Key.First);
            foreach (var step in SkippedSteps.KeptByBareSkip(requested))
            {
                byStep[step.Index].Invoked = true;
            }
        }

        if (run.HasOpenEnds)
        {
            targets.Values.Last().Actions.Add(run.Outlast);
        }
    }

    private static HashSet<string> DoneInLastAttempt()
    {
        string file = NukeBuild.TemporaryDirectory / "build-attempt.log";
        return File.Exists(file) ? [.. File.ReadLines(file)] : [];
    }

    private bool WillBeReached(ExecutableTarget target) =>
        target.Status != ExecutionStatus.Skipped && !_done.Contains(target.Name);

    // Whether a target is triggered is known only once Nuke has come to its trigger.
    private bool MayStartAhead(ExecutableTarget target) =>
        WillBeReached(target) && target.TriggerDependencies.Count == 0;

    private void Attach(HostTask task, ExecutableTarget target, ExecutableTarget? next)
    {
        var own = task.Script is null ? null : ownTargets(task.Script.Name);
        if (own is not null)
        {
            TakeOver(own, task, target);
        }

        if (task.HasWork && task.Script is not { IsEmpty: true })
        {
            target.Actions.Add(() => Execute(task, target));
        }

        if (!task.IsFolded && !target.Invoked && _skipped.Contains(task.First))
        {
            target.StaticConditions.Add(("not named by --skip", () => false));
        }

        target.DynamicConditions.Insert(0, ("no earlier step failed", () => Reach(task, target, next)));
        if (task.SkipReason is { } reason)
        {
            target.DynamicConditions.Add(($"not skipped, as {reason}", () => false));
        }

        // Only the machine that runs it need have its secrets.
        if (task.SkipReason == JobPlans.OfAnotherJob)
        {
            NukeInternals.DropRequirements(target);
        }

        if (!target.ProceedAfterFailure && run.Steps.OutlastsFailureOf(task.First))
        {
            NukeInternals.ProceedAfterFailure(target);
        }
    }

    private bool Reach(HostTask task, ExecutableTarget target, ExecutableTarget? next)
    {
        _quick.CorrectLast();
        if (!run.Reach(task))
        {
            return target.AssuredAfterFailure;
        }

        if (next is not null && WillBeReached(next))
        {
            _quick.TryReport(task, target);
        }

        return true;
    }

    // The pipeline runs the actions. Nuke still asks the conditions, and gets the answers that the pipeline goes by.
    private void TakeOver(OwnTarget own, HostTask task, ExecutableTarget target)
    {
        own.KeepActions();
        own.View = task.Script is { IsInParallel: true } ? _view : null;
        if (task.Script is { IsEmpty: false })
        {
            target.Actions.Clear();
        }

        foreach (var conditions in new[] { target.StaticConditions, target.DynamicConditions })
        {
            for (var place = 0; place < conditions.Count; place++)
            {
                var criterion = own.Conditions.IndexOf(conditions[place].Delegate);
                if (criterion >= 0)
                {
                    conditions[place] = (conditions[place].Text, () => run.Steps.Meets(task.First, criterion));
                }
            }
        }
    }

    private void Execute(HostTask task, ExecutableTarget target)
    {
        try
        {
            run.Execute(task);
        }
        finally
        {
            Summarize(task, target);
        }
    }

    private void Summarize(HostTask task, ExecutableTarget target)
    {
        if (run.ResultOf(task) is not { } result)
        {
            return;
        }

        NukeInternals.SetDuration(target, result.Duration);
        foreach (var (name, value) in _view?.SummaryOf(task.Script?.Name ?? "") ?? [])
        {
            target.SummaryInformation[name] = value;
        }

        if (result.IsFromCache)
        {
            target.SummaryInformation["Result"] = result.Outcome;
        }
    }
}
