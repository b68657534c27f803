using BoatTools.Collections;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json;

namespace BoatTools.Reports;

/// <summary>
/// A plan or the projects as nodes, in an order where each comes after those that it refers to by number.
/// </summary>
internal sealed record Graph(IReadOnlyList<Graph.Node> Nodes)
{
    public static Graph Of(IEnumerable<Project> selected)
    {
        var projects = Graphs.PostOrder(selected, project => project.Dependencies);
        var numbers = projects.Select((project, index) => (project, index)).ToDictionary();
        return new Graph(projects.ConvertAll(NodeOf));

        Node NodeOf(Project project) =>
            new(project.Name, "project", [.. project.Dependencies.Select(dependency => numbers[dependency])]);
    }

    public static Graph Of(Plan plan, RunRecord run)
    {
        var critical = CriticalPath(plan, step => run.Of(step)?.Duration.TotalSeconds ?? 0);
        return new Graph([.. plan.Steps.Select(step => NodeOf(step, run.Of(step), critical.Contains(step)))]);
    }

    /// <summary>
    /// The lines to draw. A chain is tied to its last member only, since each member follows the one before.
    /// </summary>
    public IEnumerable<(int From, int To, bool IsOrder)> Edges() => Nodes.SelectMany(EdgesTo);

    private IEnumerable<(int From, int To, bool IsOrder)> EdgesTo(Node node, int index)
    {
        foreach (var need in node.Needs)
        {
            var isMember = Nodes[need].Chain == index;
            if (!isMember || need == node.Needs[^1])
            {
                yield return (need, index, IsOrder: isMember);
            }
        }

        foreach (var earlier in (node.Follows ?? []).Except(node.Needs))
        {
            yield return (earlier, index, IsOrder: true);
        }
    }

    private static Node NodeOf(Step step, StepResult? result, bool isCritical)
    {
        var follows = EarlierMembers(step);
        return new Node(step.Name, step.Kind.ToString().ToLowerInvariant(), [.. step.Needs.Select(need => need.Index)])
        {
            Follows = follows.Count > 0 ? follows : null,
            Chain = step.Chain?.Index,
            Stage = step.Stage,
            Result = result?.Outcome,
            Seconds = result?.Duration.TotalSeconds,
            Critical = isCritical && result is not null ? true : null,
        };
    }

    private static List<int> EarlierMembers(Step step) =>
        [.. step.Follows.Concat(step.CleanUp is null ? [] : step.After).Select(earlier => earlier.Index)];

    // The steps that no number of workers could have made overlap.
    private static HashSet<Step> CriticalPath(Plan plan, Func<Step, double> seconds)
    {
        var ends = new double[plan.Steps.Count];
        foreach (var step in plan.Steps)
        {
            var start = step.Predecessors.Select(earlier => ends[earlier.Index]).DefaultIfEmpty().Max();
            ends[step.Index] = start + seconds(step);
        }

        return [.. Graphs.PostOrder(Latest(plan.Steps), step => Latest(step.Predecessors))];

        IEnumerable<Step> Latest(IEnumerable<Step> steps) =>
            steps.OrderByDescending(step => ends[step.Index]).ThenByDescending(step => step.Index).Take(1);
    }

    public sealed record Node(string Name, string Kind, IReadOnlyList<int> Needs)
    {
        public IReadOnlyList<int>? Follows { get; init; }

        public int? Chain { get; init; }

        public string? Stage { get; init; }

        public string? Result { get; init; }

        public double? Seconds { get; init; }

        public bool? Critical { get; init; }

        [JsonIgnore]
        public string Label => Stage is null ? Name : $"{Name} [{Stage}]";
    }
}
