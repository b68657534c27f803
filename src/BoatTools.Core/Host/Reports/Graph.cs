using BoatTools.Collections;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json;

namespace BoatTools.Reports;

/// <summary>A plan or the projects as nodes, in an order where each comes after those that it refers to by number.</summary>
internal sealed record Graph(IReadOnlyList<Graph.Node> Nodes)
{
    public static Graph Of(IEnumerable<Project> selected)
    {
        var projects = Graphs.PostOrder(selected, project => project.Dependencies);
        var numbers = projects.Select((project, index) => (project, index)).ToDictionary();
        return new(projects.ConvertAll(project => new Node(project.Name, "project", [.. project.Dependencies.Select(dependency => numbers[dependency])])));
    }

    public static Graph Of(Plan plan, RunRecord run)
    {
        var critical = CriticalPath(plan, step => run.Of(step)?.Duration.TotalSeconds ?? 0);
        return new([.. plan.Steps.Select(step => new Node(step.Name, step.Kind.ToString().ToLowerInvariant(), [.. step.Needs.Select(need => need.Index)])
        {
            Follows = EarlierMembers(step) is { Count: > 0 } members ? members : null,
            Chain = step.Chain?.Index,
            Stage = step.Stage,
            Result = run.Of(step)?.Outcome,
            Seconds = run.Of(step)?.Duration.TotalSeconds,
            Critical = critical.Contains(step) && run.Of(step) is not null ? true : null,
        })]);
    }

    /// <summary>The lines to draw. A chain is tied to its last member only, since each member follows the one before.</summary>
    public IEnumerable<(int From, int To, bool IsOrder)> Edges() => Nodes.SelectMany((node, index) => node.Needs
        .Where(need => Nodes[need].Chain != index || need == node.Needs[^1]).Select(need => (need, index, Nodes[need].Chain == index))
        .Concat((node.Follows ?? []).Except(node.Needs).Select(earlier => (earlier, index, true))));

    private static List<int> EarlierMembers(Step step) =>
        [.. step.Follows.Concat(step.CleanUp is null ? [] : step.After).Select(earlier => earlier.Index)];

    // The steps that no number of workers could have made overlap.
    private static HashSet<Step> CriticalPath(Plan plan, Func<Step, double> seconds)
    {
        var ends = new double[plan.Steps.Count];
        foreach (var step in plan.Steps)
        {
            ends[step.Index] = seconds(step) + step.Predecessors.Select(earlier => ends[earlier.Index]).DefaultIfEmpty().Max();
        }

        return [.. Graphs.PostOrder(Latest(plan.Steps), step => Latest(step.Predecessors))];

        IEnumerable<Step> Latest(IEnumerable<Step> steps) => steps.OrderByDescending(step => ends[step.Index]).ThenByDescending(step => step.Index).Take(1);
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
