using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces;

/// <summary>What nx.json says about the workspace as a whole.</summary>
internal sealed class WorkspaceSettings
{
    /// <param name="json">The settings of all layers together.</param>
    /// <param name="layers">Each preset, then nx.json.</param>
    /// <param name="ecosystemSettings">The names that ecosystems read under <c>boat</c>.</param>
    /// <param name="faults">Where mistakes go.</param>
    public WorkspaceSettings(
        JObject json,
        IReadOnlyList<JObject> layers,
        IEnumerable<string> ecosystemSettings,
        Faults faults)
    {
        var runner = json.Object("tasksRunnerOptions", faults).Object("default", faults).Object("options", faults);
        var affected = json.Object("affected", faults);
        Json = json;
        Layers = layers;
        Parallel = ReadParallel(json["parallel"] ?? runner?["parallel"], runner?["maxParallel"], faults);
        CacheableOperations =
            [.. runner.Texts("cacheableOperations", faults), .. runner.Texts("cacheableTargets", faults)];
        NamedInputs = json.Object("namedInputs", faults);
        DefaultBase = json.String("defaultBase", faults) ?? affected.String("defaultBase", faults);
        AffectedByProject = affected.Boolean("legacy", faults) ?? false;

        var own = json.Object("boat", faults);
        string[] known = [.. ecosystemSettings, "sync", "targets"];
        foreach (var unknown in own.Entries().Where(entry => !known.Contains(entry.Name)))
        {
            var hint = Spelling.Hint(unknown.Name, known);
            faults.Add(unknown.Value.Origin(), $"BoatTools has no setting '{unknown.Name}'.{hint}");
        }
    }

    public JObject Json { get; }

    public IReadOnlyList<JObject> Layers { get; }

    public int? Parallel { get; }

    public HashSet<string> CacheableOperations { get; }

    public JObject? NamedInputs { get; }

    public string? DefaultBase { get; }

    public bool AffectedByProject { get; }

    // Older workspaces have "parallel": true beside "maxParallel".
    private static int? ReadParallel(JToken? parallel, JToken? maximum, Faults faults)
    {
        switch (parallel)
        {
            case null or JValue { Value: null }:
                return null;
            case JValue { Value: bool on }:
                return on ? ReadParallel(maximum, null, faults) ?? Environment.ProcessorCount : 1;
            case JValue { Value: long count and > 0 and <= int.MaxValue }:
                return (int)count;
            default:
                faults.Add(parallel.Origin(), "'parallel' must be a whole number above 0.");
                return null;
        }
    }
}
