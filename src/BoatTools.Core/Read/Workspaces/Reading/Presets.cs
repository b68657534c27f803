using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Settings in the format of nx.json that packages bring. The workspace's own lie on top of them.</summary>
internal static class Presets
{
    /// <summary>Every value's origin is the name of its package.</summary>
    public static IEnumerable<JObject> Read(IEnumerable<KeyValuePair<string, string>> presets, Faults faults) =>
        presets
            .Select(preset => JsonParser.Parse(preset.Value, preset.Key, faults).AsObject("A preset", faults))
            .OfType<JObject>();

    /// <summary>
    /// A later value replaces an earlier one, except that objects go key by key and sync generators add up.
    /// </summary>
    public static JObject Overlay(IReadOnlyList<JObject> layers, Faults faults)
    {
        var result = JsonValues.Overlay([.. layers]);
        var objects = result.Properties().Where(setting => setting.Value is JObject);
        foreach (var key in objects.Select(setting => setting.Name).ToList())
        {
            result[key] = JsonValues.Overlay([.. layers.Select(layer => layer[key] as JObject)]);
        }

        if (result["boat"] is JObject own)
        {
            var generators = layers.SelectMany(layer => (layer["boat"] as JObject).Strings("sync", faults));
            own["sync"] = new JArray(generators.Select(name => new JValue(name.Text).From(name.Origin)));
        }

        return result;
    }
}
