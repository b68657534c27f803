using BoatTools.DotNet.MSBuild;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>Evaluates projects together with all that they refer to.</summary>
internal static class ProjectGraph
{
    /// <summary>A node for each of the roots, in the same order.</summary>
    public static async Task<List<ProjectNode>> LoadAsync(
        IReadOnlyList<StepSettings> roots,
        Solutions solutions,
        MSBuildTool msbuild,
        Freshness freshness,
        JobContext context)
    {
        var nodes = new Dictionary<(string, string), ProjectNode>();
        var wave = roots.DistinctBy(Key).ToList();
        while (wave.Count > 0)
        {
            var variants = wave.ConvertAll(
                settings => solutions.VariantOf(settings.File, settings.Configuration, settings.Properties));
            var evaluations = await msbuild.EvaluateAsync(variants, freshness, context);
            var added = wave.Select((settings, index) => new ProjectNode(settings, variants[index], evaluations[index]))
                .ToList();
            added.ForEach(node => nodes[Key(node.Settings)] = node);
            var referenced = added.SelectMany(ReferencesOf).Select(reference => reference.Settings).DistinctBy(Key);
            wave = [.. referenced.Where(next => !nodes.ContainsKey(Key(next)))];
        }

        foreach (var node in nodes.Values)
        {
            node.References.AddRange(
                ReferencesOf(node).Select(reference => (reference.Link, nodes[Key(reference.Settings)])));
        }

        return [.. roots.Select(root => nodes[Key(root)])];

        // A solution drops a reference to a project that its configuration switches off.
        IEnumerable<(ProjectLink Link, StepSettings Settings)> ReferencesOf(ProjectNode node) =>
            node.Evaluation.References
                .Where(link => IsEnabled(link.File, node) || IsOutsideSolutions(node))
                .Select(link => (link, node.Settings.ForReference(link.File)));

        bool IsOutsideSolutions(ProjectNode node) =>
            solutions.Find(node.Settings.File, node.Settings.Configuration) is null;

        bool IsEnabled(string file, ProjectNode from) =>
            solutions.Find(file, from.Settings.Configuration) is not { IsEnabled: false };
    }

    public static (string File, string Settings) Key(StepSettings settings) => (settings.File, settings.Identity);
}
