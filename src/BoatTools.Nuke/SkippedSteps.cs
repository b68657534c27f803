using BoatTools.Collections;
using BoatTools.Planning;

namespace BoatTools.Nuke;

/// <summary>What <c>--skip</c> means for steps that Nuke's own rules know nothing of.</summary>
internal sealed class SkippedSteps
{
    private readonly List<string> _names = CommandLine.Skipped;

    /// <summary>
    /// What still runs after a bare <c>--skip</c>. Nuke's CI generators write that for a job whose dependencies have
    /// jobs of their own, and those are only the build's own targets: never a workspace target or a chain's member.
    /// </summary>
    public static HashSet<Step> KeptByBareSkip(IEnumerable<Step> requested)
    {
        var roots = requested.ToHashSet();
        return [.. Graphs.PostOrder(roots, step => step.Needs.Where(need => !HasOwnJob(need, step)))];

        bool HasOwnJob(Step need, Step dependent) =>
            dependent is ScriptStep && roots.Contains(dependent) && need is ScriptStep && need.Chain != dependent;
    }

    /// <summary>
    /// Nuke knows a target by one name. Here "lint" also means each project's lint, and a name also its repeats.
    /// </summary>
    public bool Contains(Step step)
    {
        if (_names.Count == 0)
        {
            return false;
        }

        if (step.Target is not { } target)
        {
            return _names.Exists(name => CommandLine.SameName(name, (step as ScriptStep)?.Script.Name ?? step.Name));
        }

        string[] names = [step.Name, (step.Whole ?? step).Name, target.Name, target.ToString()];
        return _names.Intersect(names, StringComparer.OrdinalIgnoreCase).Any();
    }
}
