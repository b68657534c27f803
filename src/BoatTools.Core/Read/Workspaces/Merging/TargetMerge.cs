using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>
/// Nx's merge of one target over another: options go key by key, configurations by name and then by key, and any
/// other value replaces the inherited one, unless <c>"..."</c> in it says where the inherited entries go.
/// </summary>
internal static class TargetMerge
{
    public const string Spread = "...";

    public static JObject Merge(JObject? inherited, JObject own) => ByKey(inherited, own, Setting);

    public static JToken Value(JToken? inherited, JToken own) => own switch
    {
        JArray items when items.Any(IsSpread) => WithSpread(inherited as JArray, items),
        JObject json when json.ContainsKey(Spread) => Options(inherited, json),
        _ => own,
    };

    public static bool HasSpread(JToken value) => value switch
    {
        JArray items => items.Any(IsSpread),
        JObject json => json.ContainsKey(Spread),
        _ => false,
    };

    private static JToken Setting(string key, JToken? inherited, JToken own) => key switch
    {
        "options" or "metadata" => Options(inherited, own),
        "configurations" when own is JObject named =>
            ByKey(inherited as JObject, named, (_, earlier, later) => Options(earlier, later)),
        _ => Value(inherited, own),
    };

    private static JToken Options(JToken? inherited, JToken own) =>
        own is JObject json ? ByKey(inherited as JObject, json, (_, earlier, later) => Value(earlier, later)) : own;

    private static JArray WithSpread(IEnumerable<JToken>? inherited, JArray own)
    {
        var items = own.SelectMany(item => IsSpread(item) ? inherited ?? [] : [item]);
        return new JArray(items).From(own.Origin());
    }

    // The inherited keys stand at the spread, or else first. They win over what is written before them.
    private static JObject ByKey(JObject? inherited, JObject own, Func<string, JToken?, JToken, JToken> merge)
    {
        var result = (own.ContainsKey(Spread) ? [] : JsonValues.Overlay(inherited)).From(own.Origin());
        foreach (var property in own.Properties())
        {
            if (property.Name != Spread)
            {
                result.Set(property.Name, merge(property.Name, inherited?[property.Name], property.Value));
                continue;
            }

            foreach (var entry in inherited.Entries())
            {
                result.Set(entry.Name, entry.Value);
            }
        }

        return result;
    }

    private static bool IsSpread(JToken item) => item is JValue { Value: Spread };
}
