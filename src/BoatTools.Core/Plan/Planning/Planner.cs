using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>
/// Turns a request into a checked plan. This is the one place where order is decided, and it does no I/O.
/// </summary>
internal sealed class Planner
{
    private readonly Workspace _workspace;
    private readonly PlanRequest _request;
    private readonly Faults _faults = new();
    private readonly NameResolver _names;
    private readonly StepGraph _graph;

    private Planner(Workspace workspace, IOptionResolver executors, PlanRequest request)
    {
        _workspace = workspace;
        _request = request;
        _names = new NameResolver(workspace, request.Scripts, _faults);
        _graph = new StepGraph(request, _names, new StepOptions(executors, _faults), _faults);
    }

    /// <exception cref="BoatException">The request cannot run. The message has every fault that was found.</exception>
    public static Plan Plan(Workspace workspace, IOptionResolver executors, PlanRequest request) =>
        new Planner(workspace, executors, request).Plan();

    private Plan Plan()
    {
        CheckStages();
        var roots = _graph.AddRequested();
        AddTriggered();
        if (_request.ListsEverything)
        {
            AddTheRest();
        }
        else if (!_request.ToleratesFaults)
        {
            _faults.ThrowIfAny();
            new PlanWarnings(_workspace, _request, _names, _faults).Add(_graph, roots);
        }

        var steps = ScriptOrder.Apply(_graph.Steps, _request.Scripts);
        for (var index = 0; index < steps.Count; index++)
        {
            steps[index].Index = index;
        }

        StepNames.Assign(steps, roots, _request.Scripts);
        return new Plan(_workspace, _request, steps)
        {
            Roots = roots.ConvertAll(root => root.Step),
            Warnings = _faults.Warnings,
        };
    }

    private void CheckStages()
    {
        if (_request.Flags.List("run") is { } asked)
        {
            var definitions = _workspace.Targets.Concat(_request.Scripts.All.Select(task => task.Definition));
            var stages = definitions.Where(target => target.IsChain).SelectMany(Chain.StagesOf).Distinct().ToList();
            foreach (var unknown in asked.Except(stages))
            {
                _faults.Add(
                    Origin.Flag("run"),
                    $"No chain in the workspace has a stage '{unknown}'.{Spelling.Hint(unknown, stages)}");
            }
        }
    }

    private void AddTriggered()
    {
        // The list grows while it is walked.
        for (var index = 0; index < _graph.Steps.Count; index++)
        {
            var triggers = (_graph.Steps[index] as ScriptStep)?.Script.Triggers ?? [];
            foreach (var triggered in triggers.Select(_request.Scripts.Find).OfType<ScriptTask>())
            {
                _graph.AddUnlessPlanned(Work.Of(triggered));
            }
        }
    }

    // Chains go first, so that a member is listed inside its chain and not once more beside it.
    private void AddTheRest()
    {
        Work[] all = [.. _workspace.Targets.Select(target => Work.Of(target)), .. _request.Scripts.All.Select(Work.Of)];
        foreach (var work in all.OrderBy(work => !work.Definition.IsChain))
        {
            _graph.AddUnlessPlanned(work);
        }
    }
}
