using System.Globalization;
using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>
/// One property of an <see cref="OptionSchema"/>, with the keywords that Nx and Angular add to JSON Schema.
/// </summary>
internal sealed record Option(string Name, JObject Json, bool IsRequired)
{
    public string? Type => Types(Json).FirstOrDefault();

    public string? Description => Json["description"]?.ToText();

    public JToken? Default => Json["default"];

    public IEnumerable<string> Choices => (Json["enum"] as JArray ?? []).Select(choice => choice.ToText());

    public IEnumerable<string> Aliases
    {
        get
        {
            var all = (Json["aliases"] as JArray ?? []).Prepend(Json["alias"]);
            return all.OfType<JToken>().Select(alias => alias.ToText());
        }
    }

    public bool NamesTarget => Json["x-completion-type"] is JValue { Value: "projectTarget" };

    public bool IsHidden => Json["hidden"] is JValue { Value: true } || Json["visible"] is JValue { Value: false };

    /// <summary>One line of help: the name, the type, what it is for and its default.</summary>
    public string Help
    {
        get
        {
            var names = string.Join(", ", Aliases.Select(AsFlag).Prepend($"--{Name}"));
            var values = Choices.Any() ? string.Join('|', Choices) : Type ?? "value";
            var required = IsRequired ? " (required)" : "";
            var fallback = Default is null ? "" : $" Default: {Default.ToText()}.";
            return $"{names} <{values}>{required}  {Description}{fallback}".TrimEnd();
        }
    }

    /// <summary>Reads typed text as the schema's type. What does not fit stays text, for the check to report.</summary>
    public static JValue Convert(string text, JObject? schema, Origin origin) =>
        new JValue(Parse(text, schema)).From(origin);

    private static string AsFlag(string alias) => alias.Length == 1 ? $"-{alias}" : $"--{alias}";

    private static object Parse(string text, JObject? schema)
    {
        var types = Types(schema).ToList();
        if (types.Contains("boolean") && bool.TryParse(text, out var on))
        {
            return on;
        }

        var culture = CultureInfo.InvariantCulture;
        var takesWholeNumbers = types.Contains("integer") || types.Contains("number");
        if (takesWholeNumbers && long.TryParse(text, NumberStyles.AllowLeadingSign, culture, out var whole))
        {
            return whole;
        }

        if (types.Contains("number") && double.TryParse(text, NumberStyles.Float, culture, out var number))
        {
            return number;
        }

        return schema?["enum"] is JArray choices ? InDeclaredSpelling(text, choices) : text;
    }

    private static string InDeclaredSpelling(string text, JArray choices)
    {
        var spellings = choices.Select(choice => choice.ToText()).ToList();
        if (spellings.Contains(text))
        {
            return text;
        }

        return spellings.Find(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? text;
    }

    private static IEnumerable<string> Types(JObject? schema) => schema?["type"] switch
    {
        JArray types => types.Select(type => type.ToText()).Where(type => type != "null"),
        { } type => [type.ToText()],
        null => Alternatives(schema).SelectMany(alternative => Types(alternative as JObject)),
    };

    private static JArray Alternatives(JObject? schema) => (schema?["oneOf"] ?? schema?["anyOf"]) as JArray ?? [];
}
