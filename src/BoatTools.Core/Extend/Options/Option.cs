using System.Globalization;
using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>One property of an <see cref="OptionSchema"/>, with the keywords that Nx and Angular add to JSON Schema.</summary>
internal sealed record Option(string Name, JObject Json, bool IsRequired)
{
    public string? Type => Types(Json).FirstOrDefault();

    public string? Description => Json["description"]?.ToText();

    public JToken? Default => Json["default"];

    public IEnumerable<string> Choices => (Json["enum"] as JArray ?? []).Select(choice => choice.ToText());

    public IEnumerable<string> Aliases => (Json["aliases"] as JArray ?? []).Prepend(Json["alias"]).OfType<JToken>().Select(alias => alias.ToText());

    public bool NamesTarget => Json["x-completion-type"] is JValue { Value: "projectTarget" };

    public bool IsHidden => Json["hidden"] is JValue { Value: true } || Json["visible"] is JValue { Value: false };

    /// <summary>One line of help: the name, the type, what it is for and its default.</summary>
    public string Help => $"--{Name}{string.Concat(Aliases.Select(alias => $", {(alias.Length == 1 ? "-" : "--")}{alias}"))} <{(Choices.Any() ? string.Join('|', Choices) : Type ?? "value")}>"
        + $"{(IsRequired ? " (required)" : "")}  {Description}{(Default is null ? "" : $" Default: {Default.ToText()}.")}".TrimEnd();

    /// <summary>Reads typed text as the schema's type. What does not fit stays text, for the check to report.</summary>
    public static JValue Convert(string text, JObject? schema, Origin origin)
    {
        var types = Types(schema).ToList();
        object value = types.Contains("boolean") && bool.TryParse(text, out var on) ? on
            : (types.Contains("integer") || types.Contains("number")) && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
            : types.Contains("number") && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
            : (schema?["enum"] as JArray)?.Select(choice => choice.ToText()).OrderBy(choice => choice != text).FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? text;
        return new JValue(value).From(origin);
    }

    private static IEnumerable<string> Types(JObject? schema) => schema?["type"] switch
    {
        JArray types => types.Select(type => type.ToText()).Where(type => type != "null"),
        { } type => [type.ToText()],
        null => ((schema?["oneOf"] ?? schema?["anyOf"]) as JArray ?? []).SelectMany(choice => Types(choice as JObject)),
    };
}
