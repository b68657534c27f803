using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>The <c>targetDefaults</c> of nx.json, and the older <c>targetDependencies</c>.</summary>
internal sealed class TargetDefaults
{
    private readonly Dictionary<string, List<Entry>> _entries = [];
    private readonly List<string> _patterns;

    public TargetDefaults(JObject json, Faults faults)
    {
        foreach (var older in json.Object("targetDependencies", faults).Entries())
        {
            Add(older.Name, new JObject { ["dependsOn"] = older.Value }, faults);
        }

        foreach (var key in json.Object("targetDefaults", faults).Entries())
        {
            IEnumerable<JToken> items = key.Value is JArray list ? list.AsEnumerable() : [key.Value];
            foreach (var item in items)
            {
                if (item.AsObject($"The defaults for '{key.Name}'", faults) is { } defaults)
                {
                    Add(key.Name, defaults, faults);
                }
            }
        }

        _patterns = [.. _entries.Keys.Where(Glob.IsPattern).OrderByDescending(key => key.Length)];
    }

    /// <summary>The defaults under the first key that applies: the executor, the name, then the longest glob.</summary>
    public IEnumerable<TargetLayer> For(Project project, string name, string? executor)
    {
        foreach (var key in _patterns.Where(pattern => new Glob(pattern).IsMatch(name)).Prepend(name).Prepend(executor))
        {
            if (key is null || !_entries.TryGetValue(key, out var entries))
            {
                continue;
            }

            var matches = entries.FindAll(entry => entry.AppliesTo(project, executor));
            if (matches.Count > 0)
            {
                return matches.Select(match => match.Layer)
                    .Where(layer => executor is null || layer.Executor is null || layer.Executor == executor);
            }
        }

        return [];
    }

    private void Add(string key, JObject json, Faults faults)
    {
        var filter = json.Object("filter", faults);
        var projects = filter?["projects"] is null ? null : filter.Texts("projects", faults);
        key = ExecutorNames.Current(key);
        _entries.TryAdd(key, []);
        var layer = TargetLayer.Read(key, json, faults);
        var entry = new Entry(layer, projects, filter.String("executor", faults), filter.String("plugin", faults));
        _entries[key].Add(entry);
    }

    private sealed record Entry(TargetLayer Layer, List<string>? Projects, string? Executor, string? Plugin)
    {
        // Targets from Nx's plugins arrive with their defaults applied, so a plugin filter matches nothing here.
        public bool AppliesTo(Project project, string? executor) =>
            Plugin is null
            && (Executor is null || Executor == executor)
            && (Projects is null || Selects(Projects, project));

        private static bool Selects(List<string> patterns, Project project) =>
            ProjectPatterns.Select(patterns, new Dictionary<string, Project> { [project.Name] = project }).Count > 0;
    }
}
