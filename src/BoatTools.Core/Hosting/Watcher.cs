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
    private readonly FileChanges _changes = new(engine.Root);
    private readonly HashSet<string> _unfinished = [];
    private Plan _plan = plan;

    /// <summary>Steps that the user told the host to skip.</summary>
    public Func<Step, bool> Skips { get; set; } = _ => false;

    public void Watch(PlanRun first, CancellationToken stop)
    {
        Conclude(first, _plan.Steps);
        while (true)
        {
            var outputs = _plan.Steps.Where(step => step.Kind == StepKind.Target).Select(step => OutputPatterns.Of(step, engine.Workspace, new Faults())).ToList();
            if (_changes.Next(path => outputs.Exists(set => set.Contains(path)), stop) is not { } changed)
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
                _unfinished.UnionWith(_plan.Steps.Select(step => step.Name));
            }
        }
    }

    private void RunAgain(List<string> changed)
    {
        // The change may be to a target's definition.
        engine.Reload();
        _plan = engine.Plan(_plan.Request, flags);
        var affected = AffectedSteps.Find(engine.Workspace, _plan, changed);
        if (affected.Count == 0)
        {
            return;
        }

        // A script task has no inputs, so it follows what comes before it. What failed or never ran gets another try.
        foreach (var step in _plan.Steps)
        {
            if (_unfinished.Contains(step.Name) || (step.Target is null or { IsChain: true } && step.Needs.Concat(step.Follows).Any(affected.Contains)))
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
        _unfinished.Clear();
        if (run.Failure() is { } failure)
        {
            engine.Output.Error(failure.Message);
            _unfinished.UnionWith(steps.Where(step => run.ResultOf(step)?.HoldsBackOthers != false).Select(step => step.Name));
        }

        engine.Output.Information("Watching for changes. Ctrl-C ends it.");
    }
}
