using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Selection;

namespace BoatTools.Hosting;

/// <summary><c>--watch</c>: after the first run, runs again what each change affects.</summary>
internal sealed class Watcher(Engine engine, RunSession session, Plan plan, Flags flags)
{
    private const int RoundsInALoop = 3;

    private readonly FileChanges _changes = new(engine.Root);
    private readonly HashSet<string> _done = [];
    private List<string> _rewritten = [];
    private int _roundsInARow;
    private Plan _plan = plan;

    /// <summary>Steps that the user told the host to skip.</summary>
    public Func<Step, bool> Skips { get; set; } = _ => false;

    public void Watch(PlanRun first, CancellationToken stop)
    {
        Conclude(first, _plan.Steps);
        while (true)
        {
            var outputs = _plan.Steps.Concat(session.Composed.Values.SelectMany(inner => inner.Plan.Steps)).Where(step => step.Kind == StepKind.Target).Select(step => OutputPatterns.Of(step, engine.Workspace, new Faults())).ToList();
            bool IsOutput(string path) => outputs.Exists(set => set.Contains(path));

            BreakLoops([.. _changes.Peek().Where(path => !IsOutput(path))]);
            engine.Output.Information("Watching for changes. Ctrl-C ends it.");
            if (_changes.Next(IsOutput, stop) is not { } changed)
            {
                return;
            }

            try
            {
                RunAgain(changed);
            }
            catch (BoatException error)
            {
                engine.Output.Error(error.Message);
                _done.Clear();
            }
        }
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
        var steps = AffectedSteps.Find(_plan.Workspace, _plan, looping)
            .Where(step => step.Kind == StepKind.Target)
            .ToList();
        if (steps.Count > 0)
        {
            engine.Output.Warning(
                $"{looping[0]} changes in every run and would start {steps[0]} again without end, so this change is passed over. "
                + "Add the file to the outputs of the step that writes it, or have git ignore it.");
        }

        _changes.Accept(looping);
    }

    private void RunAgain(List<string> changed)
    {
        // The change may be to a target's definition.
        engine.Reload();
        _plan = engine.Plan(_plan.Request, flags);
        var affected = AffectedSteps.Find(engine.Workspace, _plan, changed);
        var askers = session.Composed.Where(inner => AffectedSteps.Find(inner.Value.Workspace, inner.Value.Plan, changed).Count > 0).Select(inner => inner.Key.Step).ToHashSet();
        affected.UnionWith(_plan.Steps.Where(step => askers.Contains(step.Name)));
        if (affected.Count == 0)
        {
            return;
        }

        // A script task has no inputs, so it follows what comes before it. What failed or never ran gets another try.
        _done.ExceptWith(session.Background.Failed().Select(step => step.Name));
        foreach (var step in _plan.Steps)
        {
            if (!_done.Contains(step.Name) || (step.Target is null or { IsChain: true } && step.Needs.Concat(step.Follows).Any(affected.Contains)))
            {
                affected.Add(step);
            }
        }

        var steps = _plan.Steps.Where(step => affected.Contains(step) && !Skips(step)).ToList();
        engine.Output.Information($"Changed: {string.Join(", ", changed.Take(3))}{(changed.Count > 3 ? $" and {changed.Count - 3} more" : "")}");
        var kept = _plan.Steps.Except(steps).Select(step => step.Name).ToHashSet();
        session.Background.Stop(step => !kept.Contains(step.Name));
        var run = session.Prepare(_plan);
        run.MayStartAhead = step => !kept.Contains(step.Name);
        run.Walk(steps);
        Conclude(run, steps);
    }

    private void Conclude(PlanRun run, IEnumerable<Step> steps)
    {
        session.Settle();
        foreach (var step in steps)
        {
            _ = run.ResultOf(step) is { HoldsBackOthers: false } ? _done.Add(step.Name) : _done.Remove(step.Name);
        }

        if (run.Failure() is { } failure)
        {
            engine.Output.Error(failure.Message);
        }
    }
}
