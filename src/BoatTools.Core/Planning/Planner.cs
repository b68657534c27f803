using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Turns a request into a checked plan. This is the one place where order is decided, and it does no I/O.</summary>
internal sealed class Planner
{
    private readonly Workspace _workspace;
    private readonly PlanRequest _request;
    private readonly Faults _faults = new();
    private readonly NameResolver _names;
    private readonly StepGraph _graph;

    private Planner(Workspace workspace, IOptionResolver executors, PlanRequest request)
    {
        (_workspace, _request) = (workspace, request);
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
            CheckConfigurations(roots);
            NoteEmptyGroups();
        }

        var steps = ScriptOrder.Apply(_graph.Steps, _request.Scripts);
        for (var index = 0; index < steps.Count; index++)
        {
            steps[index].Index = index;
        }

        StepNames.Assign(steps, roots, _request.Scripts);
        return new Plan(steps, [.. roots.Select(root => root.Step)], _faults.Warnings) { Request = _request.Targets, Workspace = _workspace };
    }

    private void CheckStages()
    {
        if (_request.Flags.List("run") is { } asked)
        {
            var stages = _workspace.Targets.Where(target => target.IsChain).SelectMany(Chain.StagesOf).Distinct().ToList();
            foreach (var unknown in asked.Except(stages))
            {
                _faults.Add(Origin.Flag("run"), $"No chain in the workspace has a stage '{unknown}'.{Spelling.Hint(unknown, stages)}");
            }
        }
    }

    // Only a warning, since a script may have a use of its own for --configuration.
    private void CheckConfigurations(List<PlanRoot> roots)
    {
        var targets = _graph.Steps.Select(step => step.Target).OfType<TargetDefinition>().Distinct().ToList();
        var named = roots.Select(root => _names.Requested(root.Name) is [{ Configuration: var configuration }] ? configuration : null);
        foreach (var asked in named.Append(_request.Flags.Value("configuration")).OfType<string>().Distinct())
        {
            if (targets.Count > 0 && !targets.Exists(target => target.Defines(asked)))
            {
                _faults.Warn(null, $"No planned target has a configuration '{asked}'.{Spelling.Hint(asked, targets.SelectMany(target => target.Configurations))}");
            }
        }
    }

    // A green build must not be taken for passed tests or a made package. A narrowed request is expected to find
    // nothing at times.
    private void NoteEmptyGroups()
    {
        if (Array.Exists(["affected", "shard"], _request.Flags.Has))
        {
            return;
        }

        foreach (var group in _graph.Steps.Where(step => step is { Kind: StepKind.Group, Needs.Count: 0 }))
        {
            var name = group.Name.Replace(NameResolver.EveryProject, "", StringComparison.Ordinal);
            if (name.ToUpperInvariant() is "TEST" or "PACK")
            {
                _faults.Warn(
                    group.MemberOrigin,
                    $"No selected project has a target '{name}', so there is nothing to {name.ToLowerInvariant()}.");
            }
        }
    }

    private void AddTriggered()
    {
        // The list grows while it is walked.
        for (var index = 0; index < _graph.Steps.Count; index++)
        {
            foreach (var triggered in _graph.Steps[index].Script?.Triggers.Select(_request.Scripts.Find).OfType<ScriptTask>() ?? [])
            {
                _graph.AddUnlessPlanned(Work.Of(triggered));
            }
        }
    }

    // Chains go first, so that a member is listed inside its chain and not once more beside it.
    private void AddTheRest()
    {
        var targets = _workspace.Targets.OrderBy(target => !target.IsChain).Select(target => Work.Of(target));
        foreach (var work in targets.Concat(_request.Scripts.All.Select(Work.Of)))
        {
            _graph.AddUnlessPlanned(work);
        }
    }
}
