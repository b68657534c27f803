using System.Globalization;
using BoatTools.Diagnostics;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Json;

/// <summary>
/// Typed reads that turn a value of the wrong type into a fault at its place, and then treat it as absent.
/// </summary>
internal static class JsonValues
{
    public static Origin? Origin(this JToken? token) => token?.Annotation<Origin>();

    public static T From<T>(this T token, Origin? origin)
        where T : JToken
    {
        if (origin is not null)
        {
            token.AddAnnotation(origin);
        }

        return token;
    }

    public static JObject? Object(this JObject? json, string key, Faults faults) =>
        json?[key]?.AsObject($"'{key}'", faults);

    public static JArray? Array(this JObject? json, string key, Faults faults) =>
        (JArray?)Expect(json?[key], JTokenType.Array, $"'{key}'", "a list", faults);

    public static string? String(this JObject? json, string key, Faults faults) =>
        json?[key]?.AsString($"'{key}'", faults);

    public static bool? Boolean(this JObject? json, string key, Faults faults) =>
        (bool?)Expect(json?[key], JTokenType.Boolean, $"'{key}'", "true or false", faults);

    public static JObject? AsObject(this JToken token, string subject, Faults faults) =>
        (JObject?)Expect(token, JTokenType.Object, subject, "an object", faults);

    public static string? AsString(this JToken token, string subject, Faults faults) =>
        (string?)Expect(token, JTokenType.String, subject, "a string", faults);

    /// <summary>A list of strings, where a single string stands for a list of one, and an empty one for none.</summary>
    public static List<Located> Strings(this JObject? json, string key, Faults faults)
    {
        var result = new List<Located>();
        foreach (var item in OneOrMany(json, key, faults))
        {
            if (item.AsString($"Each entry of '{key}'", faults) is { Length: > 0 } text)
            {
                result.Add(new Located(text, item.Origin()));
            }
        }

        return result;
    }

    public static List<string> Texts(this JObject? json, string key, Faults faults) =>
        json.Strings(key, faults).ConvertAll(item => item.Text);

    /// <summary>An object's properties; none for an absent object.</summary>
    public static IEnumerable<JProperty> Entries(this JObject? json) => json?.Properties() ?? [];

    /// <summary>The value as it is written on a command line.</summary>
    public static string ToText(this JToken token) => token switch
    {
        JValue { Value: null } => "",
        JValue { Value: bool flag } => flag ? "true" : "false",
        JValue { Value: var value } => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        JArray items => string.Join(',', items.Select(ToText)),
        _ => token.ToString(Formatting.None),
    };

    /// <summary>
    /// A new object with the keys of each layer in turn; a later value replaces an earlier one whole.
    /// </summary>
    public static JObject Overlay(params ReadOnlySpan<JObject?> layers)
    {
        var result = new JObject();
        foreach (var layer in layers)
        {
            foreach (var property in layer.Entries())
            {
                result.Set(property.Name, property.Value);
            }
        }

        return result;
    }

    /// <summary>
    /// Sets a key, keeping its place. The indexer alone ignores an equal value, and so keeps the earlier origin.
    /// </summary>
    public static void Set(this JObject json, string key, JToken value)
    {
        if (json[key] is JValue)
        {
            json[key] = JValue.CreateUndefined();
        }

        json[key] = value;
    }

    private static IEnumerable<JToken> OneOrMany(JObject? json, string key, Faults faults)
    {
        if (json?[key] is JValue { Type: JTokenType.String } single)
        {
            return [single];
        }

        return json.Array(key, faults) ?? Enumerable.Empty<JToken>();
    }

    private static JToken? Expect(JToken? token, JTokenType type, string subject, string wanted, Faults faults)
    {
        if (token is null || token.Type == type)
        {
            return token;
        }

        if (token.Type != JTokenType.Null)
        {
            var found = token.Type switch
            {
                JTokenType.Object => "an object",
                JTokenType.Array => "a list",
                JTokenType.String => "a string",
                JTokenType.Boolean => token.ToText(),
                _ => "a number",
            };
            faults.Add(token.Origin(), $"{subject} must be {wanted}, not {found}.");
        }

        return null;
    }
}
