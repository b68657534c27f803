using System.Globalization;
using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Selection;

/// <summary>One of several machines' share of a request, as <c>--shard=2/5</c> names it.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Parse(string text)
    {
        if (text.Split('/') is [var first, var second])
        {
            var shard = new Shard(Read(first), Read(second));
            if (shard.Number > 0 && shard.Number <= shard.Count)
            {
                return shard;
            }
        }

        var fault = new Fault(Origin.Flag("shard"), "This flag takes i/n, where i counts from 1 to n, as in 2/5.");
        throw new BoatException(fault);
    }

    /// <summary>Deals the projects out by name, which needs no agreement between the machines.</summary>
    public IEnumerable<TargetDefinition> Take(IReadOnlyList<TargetDefinition> targets)
    {
        var byName = targets.Select(target => target.Project)
            .Distinct()
            .OrderBy(project => project.Name, StringComparer.Ordinal);
        var projects = byName.Where((_, index) => index % Count == Number - 1).ToHashSet();
        return targets.Where(target => projects.Contains(target.Project));
    }

    private static int Read(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
