using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Warns where a plan that can run does something else than its request suggests.</summary>
internal sealed class PlanWarnings(Workspace workspace, PlanRequest request, NameResolver names, Faults faults)
{
    // A narrowed request is expected to find nothing at times.
    private bool IsNarrowed => request.Flags.Has("affected") || request.Flags.Has("shard");

    public void Add(StepGraph graph, List<PlanRoot> roots)
    {
        OfUnknownConfigurations(graph.Steps, roots);
        OfUnmetDependencies(graph);
        OfHiddenTargets(graph.Steps, roots);
        if (!IsNarrowed)
        {
            OfEmptyGroups(graph.Steps);
            OfStagesWithoutChain(graph.Steps);
        }
    }

    // No error, since a script may have a use of its own for --configuration.
    private void OfUnknownConfigurations(IReadOnlyList<Step> steps, List<PlanRoot> roots)
    {
        var targets = steps.Select(step => step.Target).OfType<TargetDefinition>().Distinct().ToList();
        var inNames = roots.Select(root => names.Requested(root.Name)?.FirstOrDefault()?.Configuration);
        var asFlag = request.Flags.IsTyped("configuration") ? request.Flags.Value("configuration") : null;
        foreach (var asked in inNames.Append(asFlag).OfType<string>().Distinct())
        {
            if (targets.Count > 0 && !targets.Exists(target => target.Defines(asked)))
            {
                var hint = Spelling.Hint(asked, targets.SelectMany(target => target.Configurations));
                faults.Warn(null, $"No planned target has a configuration '{asked}'.{hint}");
            }
        }
    }

    private void OfUnmetDependencies(StepGraph graph)
    {
        foreach (var (dependent, needed, member) in graph.UnmetDependencies.Where(left => left.Dependent is not null))
        {
            faults.Warn(
                member.Origin,
                $"'{dependent}' depends on '{needed}', which does not run: "
                + $"the chain has it in the stage '{member.Stage}', and that is not selected.");
        }
    }

    private void OfHiddenTargets(IReadOnlyList<Step> steps, List<PlanRoot> roots)
    {
        foreach (var root in roots.Where(root => root.Step is ScriptStep))
        {
            var hidden = workspace.OwnTargets.Values.FirstOrDefault(
                target => target.Name.Equals(root.Name, StringComparison.OrdinalIgnoreCase));
            if (hidden is not null && !steps.Any(step => step.Target == hidden))
            {
                faults.Warn(
                    hidden.Origin,
                    $"The script's task '{root.Step}' runs in place of this target. "
                    + $"Ask for '{hidden}', make the task depend on that, or rename the task.");
            }
        }
    }

    // A green build must not be taken for passed tests or a made package.
    private void OfEmptyGroups(IReadOnlyList<Step> steps)
    {
        foreach (var group in steps.OfType<GroupStep>().Where(group => group.Needs.Count == 0))
        {
            var verb = group.TargetName.ToLowerInvariant();
            if (verb is "test" or "pack")
            {
                faults.Warn(
                    group.MemberOrigin,
                    $"No selected project has a target '{group.TargetName}', so there is nothing to {verb}.");
            }
        }
    }

    private void OfStagesWithoutChain(IReadOnlyList<Step> steps)
    {
        var reachesChain = steps.Any(step => step is DefinedStep { Definition.IsChain: true, IsRequested: true });
        var isForReport = steps.Any(step => step is ScriptStep { Script.IsBuiltIn: true });
        if (request.Flags.IsTyped("run") && !reachesChain && !isForReport)
        {
            faults.Warn(Origin.Flag("run"), "This flag has no effect, since no chain is among what was asked for.");
        }
    }
}
