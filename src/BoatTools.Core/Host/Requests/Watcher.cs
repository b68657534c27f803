using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Selection;

namespace BoatTools.Requests;

/// <summary><c>--watch</c>: after the first run, runs again what each change affects.</summary>
internal sealed class Watcher(
    Output output,
    WorkspaceSource workspaces,
    RequestPlanner planner,
    RunSession session,
    Plan plan)
{
    private const int RoundsInALoop = 3;
    private const int NamedChanges = 3;

    private readonly FileChanges _changes = new(plan.Workspace.Files);
    private readonly HashSet<string> _done = [];
    private List<string> _rewritten = [];
    private int _roundsInARow;
    private Plan _plan = plan;

    /// <param name="first">The run that the host has walked.</param>
    /// <param name="skips">Tells the steps that the user has told the host to skip.</param>
    /// <param name="stop">Ends it.</param>
    public void Watch(PlanRun first, Func<Step, bool> skips, CancellationToken stop)
    {
        Conclude(first, _plan.Steps);
        while (true)
        {
            var outputs = AllOutputs();
            BreakLoops([.. _changes.Peek().Where(path => !IsOutput(path))]);
            output.Information("Watching for changes. Ctrl-C ends it.");
            if (_changes.Next(IsOutput, stop) is not { } changed)
            {
                return;
            }

            try
            {
                RunAgain(changed, skips);
            }
            catch (BoatException error)
            {
                output.Error(error.Message);
                _done.Clear();
            }

            bool IsOutput(string path) => outputs.Exists(set => set.Contains(path));
        }
    }

    private List<OutputSet> AllOutputs()
    {
        var steps = session.Composed.Values.Prepend(_plan).SelectMany(known => known.Steps).OfType<WorkStep>();
        return [.. steps.Select(step => OutputPatterns.Of(step, _plan.Workspace, new Faults()))];
    }

    // A user may save during a run, but hardly the same file during each of several in a row.
    private void BreakLoops(List<string> changedDuringRun)
    {
        _rewritten = _roundsInARow == 0 ? changedDuringRun : [.. _rewritten.Intersect(changedDuringRun)];
        _roundsInARow = changedDuringRun.Count == 0 ? 0 : _roundsInARow + 1;
        if (_roundsInARow < RoundsInALoop)
        {
            return;
        }

        // A step may also write a file of a new name each time.
        var looping = _rewritten.Count == 0 && _roundsInARow >= 2 * RoundsInALoop ? changedDuringRun : _rewritten;
        if (AffectedSteps.Find(_plan, looping).OfType<WorkStep>().FirstOrDefault() is { } step)
        {
            output.Warning(
                $"{looping[0]} changes in every run and would start {step} again without end, so this change is passed over. "
                + "Add the file to the outputs of the step that writes it, or have git ignore it.");
        }

        _changes.Accept(looping);
    }

    private void RunAgain(List<string> changed, Func<Step, bool> skips)
    {
        // The change may be to a target's definition.
        if (!_plan.Scripts.Suffice(_plan.Request))
        {
            workspaces.Reload();
        }

        _plan = planner.Plan(_plan.Request, _plan.Flags);
        planner.Review(_plan);
        var affected = Affected(changed);
        if (affected.Count == 0)
        {
            return;
        }

        AddWhatFollows(affected);
        var steps = _plan.Steps.Where(step => affected.Contains(step) && !skips(step)).ToList();
        output.Information($"Changed: {Spelling.FirstFew(changed, NamedChanges)}");

        var kept = _plan.Steps.Except(steps).Select(step => step.Name).ToHashSet();
        session.Background.Stop(step => !kept.Contains(step.Name));
        var run = session.Prepare(_plan);
        run.MayStartAhead = step => !kept.Contains(step.Name);
        run.Walk(steps);
        Conclude(run, steps);
    }

    private HashSet<Step> Affected(List<string> changed)
    {
        var askers = session.Composed
            .Where(inner => AffectedSteps.Find(inner.Value, changed).Count > 0)
            .Select(inner => inner.Key.Step)
            .ToHashSet();
        return [.. AffectedSteps.Find(_plan, changed), .. _plan.Steps.Where(step => askers.Contains(step.Name))];
    }

    // A step without inputs follows what comes before it. What failed or never ran gets another try.
    private void AddWhatFollows(HashSet<Step> affected)
    {
        _done.ExceptWith(session.Background.Failed().Select(step => step.Name));
        foreach (var step in _plan.Steps)
        {
            var hasInputs = step is TargetStep or ScriptStep { Definition.Cache: true };
            var followsChange = !hasInputs && step.Needs.Concat(step.Follows).Any(affected.Contains);
            var cleansUpAfterChange = step.CleanUp?.Guarded.Any(affected.Contains) == true;
            if (followsChange || cleansUpAfterChange || !_done.Contains(step.Name))
            {
                affected.Add(step);
            }
        }

        // A chain that has cleaned up must set up again.
        foreach (var cleanUp in affected.Select(step => step.CleanUp).OfType<CleanUp>().Distinct().ToList())
        {
            affected.UnionWith(cleanUp.Guarded);
        }
    }

    private void Conclude(PlanRun run, IEnumerable<Step> steps)
    {
        session.Settle();
        foreach (var step in steps)
        {
            if (run.ResultOf(step) is { HoldsBackOthers: false })
            {
                _done.Add(step.Name);
            }
            else
            {
                _done.Remove(step.Name);
            }
        }

        if (run.Failure() is { } failure)
        {
            output.Error(failure.Message);
        }
    }
}
