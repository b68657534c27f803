using BoatTools.Collections;
using BoatTools.Inputs;
using BoatTools.Planning;

namespace BoatTools.Selection;

/// <summary>
/// <c>--affected</c> for the script's tasks with inputs. They stay in the plan, since their host has them anyway.
/// </summary>
internal static class UnaffectedScripts
{
    /// <summary>Marks those that no change reaches, unless a step that runs needs them.</summary>
    public static void Skip(Plan plan, IReadOnlyCollection<string> changed)
    {
        var candidates = plan.Steps
            .Where(step => step is ScriptStep { Definition.Cache: true, CleanUp: null })
            .ToHashSet();
        if (candidates.Count == 0)
        {
            return;
        }

        candidates.ExceptWith(AffectedSteps.Find(plan, changed));
        var running = plan.Steps
            .Where(step => step is TargetStep or ScriptStep { Script.IsEmpty: false })
            .Except(candidates);
        foreach (var step in candidates.Except(Graphs.PostOrder(running, NeededBy)))
        {
            step.SkipReason = "no change reaches its inputs";
        }
    }

    private static IEnumerable<Step> NeededBy(Step step) =>
        step is WorkStep work ? step.Needs.Concat(Producers.Of(work).Where(HasOutputs)) : step.Needs;

    private static bool HasOutputs(WorkStep step) => step.Definition.Outputs is { Count: > 0 };
}
