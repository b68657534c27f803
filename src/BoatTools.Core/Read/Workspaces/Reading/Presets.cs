using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Settings in the format of nx.json that packages bring. The workspace's own lie on top of them.</summary>
internal static class Presets
{
    /// <summary>Every value's origin is the name of its package.</summary>
    public static IEnumerable<JObject> Read(IEnumerable<KeyValuePair<string, string>> presets, Faults faults) =>
        presets.Select(preset => JsonParser.Parse(preset.Value, preset.Key, faults).AsObject("A preset", faults)).OfType<JObject>();

    /// <summary>A later value replaces an earlier one, except that objects go key by key and sync generators add up.</summary>
    public static JObject Overlay(IReadOnlyList<JObject> layers, Faults faults)
    {
        var result = JsonValues.Overlay([.. layers]);
        foreach (var key in result.Properties().Where(setting => setting.Value is JObject).Select(setting => setting.Name).ToList())
        {
            result[key] = JsonValues.Overlay([.. layers.Select(layer => layer[key] as JObject)]);
        }

        if (result["boat"] is JObject own)
        {
            own["sync"] = new JArray(layers.SelectMany(layer => (layer["boat"] as JObject).Strings("sync", faults)).Select(name => new JValue(name.Text).From(name.Origin)));
        }

        return result;
    }
}
