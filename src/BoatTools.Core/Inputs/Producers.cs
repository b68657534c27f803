using BoatTools.Planning;

namespace BoatTools.Inputs;

/// <summary>The steps whose outputs count among another step's inputs, whether git ignores those or not.</summary>
internal static class Producers
{
    /// <summary>The earlier members of the step's chains, and what it depends on in its own project.</summary>
    public static List<Step> Of(Step step) => [.. InOwnProject(step).Union(EarlierMembers(step))];

    /// <summary>The targets of its own project that it depends on, directly or not.</summary>
    public static IEnumerable<Step> InOwnProject(Step step)
    {
        if (!step.Needs.Any(IsOwn))
        {
            return [];
        }

        var reached = Graphs.PostOrder(
            step.Needs.Where(IsOwn),
            need => need.Needs.Where(further => IsOwn(further) || IsPartOf(further, need)));
        return reached.Where(IsTarget);

        bool IsOwn(Step other) => other.Target?.Project == step.Target?.Project;
    }

    /// <summary>The targets that the earlier members of its chains consist of.</summary>
    public static IEnumerable<Step> EarlierMembers(Step step)
    {
        if (step.Follows.Count == 0)
        {
            return [];
        }

        // A chain's first member follows the chain's own dependencies, which are no members.
        var earlier = Graphs.PostOrder(
            step.Follows.Where(Counts),
            other => other.Chain is null ? [] : other.Follows.Where(Counts));
        var targets = Graphs.PostOrder(earlier, whole => whole.Needs.Where(part => IsPartOf(part, whole)))
            .Where(IsTarget);

        // Another project's step that only happens to be needed here must not depend on who needed it first.
        var isMember = step.Chain is not null || step.IsRequested;
        return isMember ? targets : targets.Where(IsOwn);

        bool IsOwn(Step other) => other.Target?.Project == step.Target?.Project;

        bool Counts(Step other) => other.Chain is not null || IsOwn(other);
    }

    /// <summary>
    /// What <c>dependentTasksOutputFiles</c> looks at. A chain has no outputs but those of its members.
    /// </summary>
    public static IEnumerable<Step> Dependencies(Step step, bool transitive) =>
        Graphs.PostOrder(step.Needs, need => need.Needs.Where(further => transitive || IsPartOf(further, need)))
            .Where(IsTarget);

    private static bool IsPartOf(Step part, Step whole) => whole.Kind == StepKind.Group || part.Chain == whole;

    private static bool IsTarget(Step step) => step.Kind == StepKind.Target;
}
