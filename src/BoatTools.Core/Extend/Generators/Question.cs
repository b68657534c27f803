using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>Words the question for an option, and reads the answer as its type.</summary>
internal sealed class Question(Option option, IReadOnlyList<string> projects)
{
    public const string AnswerSource = "The answer";

    private const string PromptKey = "x-prompt";

    private readonly List<Choice> _choices = ChoicesOf(option, projects);

    private bool DefaultsToYes => option.Default is JValue { Value: true };

    public static bool HasPrompt(Option option) => option.Json[PromptKey] is not null;

    public string Text()
    {
        var prompt = option.Json[PromptKey];
        var message = prompt is JObject form ? form["message"] : prompt;
        var question = message?.ToText() ?? option.Description ?? $"{option.Name}?";
        if (_choices.Count == 0)
        {
            return $"{question} ";
        }

        var lines = _choices.Select((choice, index) => $"  {index + 1}) {choice.Label}{Environment.NewLine}");
        return question + Environment.NewLine + string.Concat(lines);
    }

    public string DefaultHint()
    {
        if (option.Type == "boolean")
        {
            return DefaultsToYes ? "[Y/n] " : "[y/N] ";
        }

        return option.Default is { } fallback ? $"[{fallback.ToText()}] " : "";
    }

    public JToken ReadAnswer(string text) => option.Type switch
    {
        "array" => ReadList(text),
        "boolean" => ReadYesOrNo(text),
        _ => ReadValue(text, option.Json),
    };

    // Nx marks such an option in two ways, and in C# its name has to do.
    private static bool NamesProject(Option option) =>
        option.Name is "project" or "projects"
        || option.Json["x-dropdown"]?.ToText() == "projects"
        || (option.Json["$default"] as JObject)?["$source"]?.ToText() == "projectName";

    private static List<Choice> ChoicesOf(Option option, IReadOnlyList<string> projects)
    {
        var prompt = option.Json[PromptKey] as JObject;
        var itemSchema = option.Json["items"] as JObject;
        var listed = prompt?["items"] ?? option.Json["enum"] ?? itemSchema?["enum"];
        listed ??= NamesProject(option) ? new JArray(projects) : null;
        return listed is JArray items ? [.. items.Select(ReadChoice)] : [];
    }

    private static Choice ReadChoice(JToken item)
    {
        if (item is not JObject named)
        {
            return new Choice(item, item.ToText());
        }

        var value = named["value"] ?? "";
        var label = named["label"] ?? value;
        return new Choice(value, label.ToText());
    }

    private JArray ReadList(string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        return new JArray(items.Select(item => ReadValue(item, option.Json["items"] as JObject)));
    }

    private JValue ReadYesOrNo(string text) => text.ToUpperInvariant() switch
    {
        "Y" or "YES" => new JValue(true),
        "N" or "NO" => new JValue(false),
        "" => new JValue(DefaultsToYes),
        _ => new JValue(text),
    };

    private JToken ReadValue(string text, JObject? schema)
    {
        if (int.TryParse(text, out var number) && number > 0 && number <= _choices.Count)
        {
            return _choices[number - 1].Value.DeepClone();
        }

        return Option.Convert(text, schema, new Origin(AnswerSource));
    }

    private sealed record Choice(JToken Value, string Label);
}
