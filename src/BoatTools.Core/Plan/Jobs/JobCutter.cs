using BoatTools.Collections;

namespace BoatTools.Jobs;

/// <summary>Tries many cuts of a graph, with short jobs and long ones, and takes the one that ends first.</summary>
/// <param name="graph">The work.</param>
/// <param name="startSeconds">What it costs to start a job.</param>
/// <param name="waves">For a service that runs jobs in a fixed number of waves.</param>
internal sealed class JobCutter(JobGraph graph, double startSeconds, int? waves)
{
    private const int MostAgentsUnasked = 16;
    private const int MostNarrowWaves = 4;
    private const int StartsInShortRequest = 10;
    private const double LengthStep = 1.3;
    private const double Negligible = 0.0001;

    /// <summary>The jobs, each after those that it needs.</summary>
    /// <param name="agents">Null takes as many as pay for their start.</param>
    public List<Job> Cut(int? agents) => JobsOf(agents is { } count ? Insisting(count) : Worthwhile());

    /// <summary>How many waves would at least halve the time; null if there is no such number.</summary>
    public int? BetterWaves(int? agents)
    {
        var rules = new TrialRules(agents ?? MostAgentsUnasked, startSeconds);
        var unlimited = WithEachLength(rules with { Waves = int.MaxValue })
            .Select(each => new Trial(graph, each))
            .OrderBy(trial => trial.Seconds)
            .First();
        return unlimited.Seconds * 2 < Best(rules).Seconds ? unlimited.Jobs[^1].Wave : null;
    }

    private Trial Worthwhile()
    {
        var best = Best(new TrialRules(Agents: 1, startSeconds));
        for (var agents = 2; agents <= MostAgentsUnasked; agents *= 2)
        {
            var wider = Best(new TrialRules(agents, startSeconds));
            if (wider.Seconds + startSeconds < best.Seconds)
            {
                best = wider;
            }
        }

        return best;
    }

    // A short request is quickest in one job, so there it comes first that the agents are used at all.
    private Trial Insisting(int agents)
    {
        var isShort = graph.LowerBound(agents) < StartsInShortRequest * startSeconds;
        return Best(new TrialRules(agents, startSeconds), wantedWidth: isShort ? agents : 2);
    }

    private Trial Best(TrialRules basis, int wantedWidth = 1)
    {
        var others = basis.Agents == 1 ? [] : Shapes(basis).SelectMany(WithEachLength);
        var trials = others.Select(rules => new Trial(graph, rules));
        return trials.Aggregate(new Trial(graph, basis with { Waves = 1 }), Better);

        Trial Better(Trial one, Trial other) => Cost(other).CompareTo(Cost(one)) < 0 ? other : one;

        (int MissingWidth, double Time, int Jobs) Cost(Trial trial) =>
            (Math.Max(wantedWidth - trial.Width, 0), Math.Round(trial.Seconds / Negligible), trial.Jobs.Count);
    }

    // Jobs that need not wait for a wave may still do best in a few.
    private IEnumerable<TrialRules> Shapes(TrialRules basis)
    {
        if (waves is null)
        {
            yield return basis;
            yield return basis with { Waves = int.MaxValue };
        }

        var most = waves ?? 3;
        int[] counts = [2, 3, most];
        foreach (var count in counts.Distinct().Where(count => count <= most))
        {
            yield return basis with { Waves = count };
            for (var narrow = 1; narrow < Math.Min(count, MostNarrowWaves); narrow++)
            {
                yield return basis with { Waves = count, NarrowWave = narrow };
            }
        }
    }

    private IEnumerable<TrialRules> WithEachLength(TrialRules rules)
    {
        var total = graph.Seconds;
        var shortest = Math.Max(total / Math.Max(graph.Nodes.Count, 1) / 2, Negligible);
        yield return rules;
        for (var length = shortest; length < total * LengthStep; length *= LengthStep)
        {
            yield return rules with { JobSeconds = length };
        }
    }

    private List<Job> JobsOf(Trial trial)
    {
        var jobs = new List<Job>();
        var numberOf = new Dictionary<JobNode, int>();
        foreach (var draft in trial.Jobs)
        {
            var number = jobs.Count + 1;
            draft.Nodes.ForEach(node => numberOf[node] = number);

            // What lies behind another job's step is that job's need.
            var near = Graphs.PostOrder(draft.Nodes, node => IsAnothers(node) ? [] : node.Before);
            var needs = near.Where(IsAnothers).Select(node => numberOf[node]).Distinct().Order().ToList();
            var depth = 1 + needs.Select(need => jobs[need - 1].Wave).DefaultIfEmpty().Max();
            jobs.Add(new Job($"{number}", needs.ConvertAll(need => $"{need}"), StepsOf(draft))
            {
                Wave = waves is null ? depth : draft.Wave,
                Seconds = draft.Seconds,
            });

            bool IsAnothers(JobNode node) => node.NeedsJob && numberOf[node] != number;
        }

        return jobs;
    }

    private List<string> StepsOf(JobDraft draft)
    {
        var roles = graph.Roles;
        var own = draft.Nodes.SelectMany(node => node.Steps).ToHashSet();
        var running = roles.Order.Complete(own).Where(step => own.Contains(step) || roles[step] == StepRole.Repeated);
        return [.. running.Where(StepRoles.HasWork).Select(step => step.Name)];
    }
}
