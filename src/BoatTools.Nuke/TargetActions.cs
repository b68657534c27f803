using BoatTools.Hosting;
using BoatTools.Planning;
using BoatTools.Running;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>Ties Nuke's targets to the run: their actions, what Nuke skips, and what a failure rules out.</summary>
internal sealed class TargetActions(NukeBuild build, HostRun run, Dictionary<HostTask, ExecutableTarget> targets)
{
    private readonly List<string> _skipped = CommandLine.Skipped;

    /// <summary>The build's own targets after whose failure Nuke goes on only because it was told to here.</summary>
    private readonly List<HostTask> _outlasted = [];

    private FinishedSteps? _finished;

    public void Attach()
    {
        var byStep = targets.SelectMany(pair => pair.Key.Steps.Select(_ => pair.Value)).ToList();
        var done = build.Continue ? DoneInLastAttempt() : [];
        if (!BuildHooks.Exist(build))
        {
            run.Steps.GetReady();

            // On CI, each target's log is folded.
            _finished = run.Steps.IsParallel && NukeBuild.IsLocalBuild && !build.Continue ? new FinishedSteps(run, targets) : null;
        }

        run.Skips = IsSkipped;
        run.Steps.MayStartAhead = step => byStep[step.Index].Status != ExecutionStatus.Skipped && !done.Contains(byStep[step.Index].Name) && !IsSkipped(step);

        foreach (var (task, target) in targets)
        {
            if (!task.IsFolded && !target.Invoked && IsSkipped(task.Steps[0]))
            {
                target.StaticConditions.Add(("not named by --skip", () => false));
            }

            if (task.Script is null || !target.AssuredAfterFailure)
            {
                target.DynamicConditions.Insert(0, ("no earlier step failed", () => Reach(task, target)));
            }

            if (task is { Script: null, HasWork: true })
            {
                target.Actions.Add(() => Execute(task, target));
            }

            // Where the build itself proceeds after a target's failure, so does everything that depends on it.
            if (!target.ProceedAfterFailure && (task.Script is null ? run.Steps.OutlastsFailures : run.Steps.KeepsGoing))
            {
                NukeInternals.ProceedAfterFailure(target);
                _outlasted.AddRange(task.Script is null ? [] : [task]);
            }
        }

        if (run.HasContinuousSteps)
        {
            targets.Values.Last().Actions.Add(run.Outlast);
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
            if (run.ResultOf(task) is { } result)
            {
                NukeInternals.SetDuration(target, result.Duration);
                if (result.IsFromCache)
                {
                    target.SummaryInformation["Result"] = result.Outcome;
                }
            }
        }
    }

    private bool Reach(HostTask task, ExecutableTarget target)
    {
        foreach (var failed in _outlasted.Where(script => targets[script].Status == ExecutionStatus.Failed))
        {
            run.Steps.Report(failed.Steps[0], StepResult.Failed("See the log."));
        }

        var mayRun = run.Reach(task);
        _finished?.Reach(task, target);
        return mayRun;
    }

    // Nuke knows a target by one name. Here "lint" also means each project's lint, and a name also means its repeats.
    private bool IsSkipped(Step step) => _skipped.Exists(name => step.Target is { } target
        ? name.Equals(step.Name, StringComparison.OrdinalIgnoreCase) || name.Equals(target.Name, StringComparison.OrdinalIgnoreCase) || name.Equals(target.ToString(), StringComparison.OrdinalIgnoreCase)
        : CommandLine.SameName(name, step.Script?.Name ?? step.Name));

    private static HashSet<string> DoneInLastAttempt()
    {
        string file = NukeBuild.TemporaryDirectory / "build-attempt.log";
        return File.Exists(file) ? [.. File.ReadLines(file)] : [];
    }
}
