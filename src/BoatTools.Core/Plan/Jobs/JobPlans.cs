using BoatTools.Planning;

namespace BoatTools.Jobs;

/// <summary>Cuts a plan down to what one job runs. The plan's steps are used up by that.</summary>
internal static class JobPlans
{
    /// <summary>Why a job passes over the step that was asked for.</summary>
    public const string OfAnotherJob = "another job runs it";

    /// <param name="whole">The plan of the request.</param>
    /// <param name="running">The steps to run, with all that comes before them.</param>
    /// <param name="job">The job.</param>
    /// <param name="last">A step of the job's own, for after those.</param>
    public static Plan Narrow(Plan whole, List<Step> running, PlannedJob job, Step? last)
    {
        // A host starts from the step that was asked for, and shows a target's parts under their whole.
        var kept = running.ToHashSet();
        var frame = whole.Roots.Concat(running.Select(step => step.Whole).OfType<Step>()).Where(kept.Add).ToList();
        foreach (var step in frame.Where(StepRoles.HasWork))
        {
            step.SkipReason = OfAnotherJob;
        }

        var steps = whole.Steps.Where(kept.Contains).ToList();
        DropEdgesToOthers(steps, kept);

        var root = whole.Roots.OrderBy(step => step.Index).Last();
        if (frame.Contains(root))
        {
            root.Needs = [.. steps.TakeWhile(step => step != root)];
        }

        if (last is not null)
        {
            last.Needs = root.Needs;
            root.Needs = [.. root.Needs, last];
            steps.Insert(steps.IndexOf(root), last);
        }

        for (var index = 0; index < steps.Count; index++)
        {
            steps[index].Index = index;
        }

        var request = new PlanRequest(whole.Request, whole.Flags) { Scripts = whole.Scripts };
        return new Plan(whole.Workspace, request, steps) { Roots = whole.Roots, Job = job };
    }

    private static void DropEdgesToOthers(List<Step> steps, HashSet<Step> kept)
    {
        var cleanUps = new Dictionary<CleanUp, CleanUp>();
        foreach (var step in steps)
        {
            step.Needs = [.. step.Needs.Where(kept.Contains)];
            step.Follows = [.. step.Follows.Where(kept.Contains)];
            step.After = [.. step.After.Where(kept.Contains)];
            if (step.CleanUp is { } cleanUp)
            {
                cleanUps.TryAdd(cleanUp, new CleanUp([.. cleanUp.Guarded.Where(kept.Contains)]));
                step.CleanUp = cleanUps[cleanUp];

                // It awaited the member before it, which may be another job's.
                step.After = [.. step.After.Union(step.CleanUp.Guarded)];
            }
        }
    }
}
