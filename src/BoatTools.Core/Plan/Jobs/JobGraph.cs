using BoatTools.Collections;
using BoatTools.Planning;

namespace BoatTools.Jobs;

/// <summary>The work of a request, with its times and its order, in the pieces that can go to different jobs.</summary>
internal sealed class JobGraph
{
    private readonly List<JobNode> _nodes = [];

    /// <param name="roles">The plan's steps.</param>
    /// <param name="secondsOf">How long a step is expected to take.</param>
    /// <param name="answered">The steps that no job need run.</param>
    public JobGraph(StepRoles roles, Func<Step, double> secondsOf, IReadOnlySet<Step> answered)
    {
        Roles = roles;
        var nodeOf = new Dictionary<Step, JobNode>();
        foreach (var steps in Pieces(roles))
        {
            var role = answered.Contains(steps[0]) ? StepRole.Idle : roles[steps[0]];
            var seconds = role == StepRole.Idle ? 0 : steps.Where(StepRoles.HasWork).Sum(secondsOf);
            var node = new JobNode(_nodes.Count, role, steps, seconds);
            steps.ForEach(step => nodeOf[step] = node);

            var before = steps.SelectMany(roles.Order.Before).Select(step => nodeOf[step]);
            node.Before.AddRange(before.Distinct().Where(earlier => earlier != node));
            node.Before.ForEach(earlier => earlier.After.Add(node));
            node.BringsRepeats = role == StepRole.Repeated || node.Before.Exists(earlier => earlier.BringsRepeats);
            _nodes.Add(node);
        }

        foreach (var node in Enumerable.Reverse(_nodes))
        {
            node.Rank = node.Seconds + node.After.Select(later => later.Rank).DefaultIfEmpty().Max();
        }
    }

    public StepRoles Roles { get; }

    public IReadOnlyList<JobNode> Nodes => _nodes;

    /// <summary>The time that one machine needs.</summary>
    public double Seconds => _nodes.Sum(node => node.Seconds);

    /// <summary>No cut for this many agents is quicker.</summary>
    public double LowerBound(int agents) =>
        Math.Max(Seconds / agents, _nodes.Select(node => node.Rank).DefaultIfEmpty().Max());

    // Only bound steps come after a bound one, so a piece can stand where its last step does.
    private static IEnumerable<List<Step>> Pieces(StepRoles roles)
    {
        var steps = roles.Plan.Steps.Where(roles.LeadsToWork).ToList();
        var pieces = new DisjointSets(roles.Plan.Steps.Count);
        foreach (var step in steps)
        {
            foreach (var earlier in roles.Order.Before(step).Where(earlier => roles[earlier] == StepRole.Bound))
            {
                pieces.Join(earlier.Index, step.Index);
            }
        }

        return steps.GroupBy(step => pieces.Find(step.Index)).OrderBy(piece => piece.Key).Select(Enumerable.ToList);
    }
}
