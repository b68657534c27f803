using BoatTools.Collections;
using BoatTools.Planning;

namespace BoatTools.Inputs;

/// <summary>The steps whose outputs count among another step's inputs, whether git ignores those or not.</summary>
internal static class Producers
{
    /// <summary>The earlier members of the step's chains, and its own dependencies.</summary>
    public static List<WorkStep> Of(DefinedStep step) => [.. OwnDependencies(step).Union(EarlierMembers(step))];

    /// <summary>
    /// What it depends on, directly or not: for a script task all of that, and for a target the script's tasks and the
    /// targets of its own project.
    /// </summary>
    public static IEnumerable<WorkStep> OwnDependencies(DefinedStep step)
    {
        if (!step.Needs.Any(IsOwn))
        {
            return [];
        }

        return Graphs.PostOrder(step.Needs.Where(IsOwn), OwnNeedsOf).OfType<WorkStep>();

        bool IsOwn(Step other) =>
            step is ScriptStep || other is ScriptStep || other.Target?.Project == step.Target?.Project;

        IEnumerable<Step> OwnNeedsOf(Step need) =>
            need.Needs.Where(further => IsOwn(further) || IsPartOf(further, need));
    }

    /// <summary>
    /// What <c>dependentTasksOutputFiles</c> looks at. A chain has no outputs but those of its members.
    /// </summary>
    public static IEnumerable<WorkStep> Dependencies(Step step, bool transitive) =>
        Graphs.PostOrder(step.Needs, need => need.Needs.Where(further => transitive || IsPartOf(further, need)))
            .OfType<WorkStep>();

    /// <summary>The steps that the earlier members of its chains consist of.</summary>
    private static IEnumerable<WorkStep> EarlierMembers(DefinedStep step)
    {
        var before = step.CleanUp is null ? step.Follows : [.. step.Follows, .. step.CleanUp.Guarded];
        if (before.Count == 0)
        {
            return [];
        }

        // A chain's first member follows the chain's own dependencies, which are no members.
        var earlier = Graphs.PostOrder(before.Where(Counts), MembersBefore);
        var parts = Graphs.PostOrder(earlier, PartsOf).OfType<WorkStep>();

        // Another project's step that only happens to be needed here must not depend on who needed it first.
        var isMember = step.IsMember || step.IsRequested;
        return isMember ? parts : parts.Where(IsOwn);

        bool IsOwn(Step other) =>
            ((other as DefinedStep)?.Definition ?? other.Target)?.Project == step.Definition.Project;

        bool Counts(Step other) => other.Chain is not null || IsOwn(other);

        IEnumerable<Step> MembersBefore(Step other) => other.Chain is null ? [] : other.Follows.Where(Counts);
    }

    private static IEnumerable<Step> PartsOf(Step whole) => whole.Needs.Where(part => IsPartOf(part, whole));

    private static bool IsPartOf(Step part, Step whole) => whole.Kind == StepKind.Group || part.Chain == whole;
}
