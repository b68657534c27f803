using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Logging;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>Asks for the options that are not given and have an <c>x-prompt</c>, or are required.</summary>
internal sealed class Prompter(TextReader input, Output output)
{
    /// <summary>Null where nobody is there to answer.</summary>
    public static Prompter? OnTerminal(Output output) =>
        Console.IsInputRedirected || Console.IsOutputRedirected || Environment.GetEnvironmentVariable("CI") is not null ? null : new Prompter(Console.In, output);

    public void Fill(JObject options, OptionSchema schema, string generator)
    {
        foreach (var option in schema.Options.Where(option => option.Json["x-prompt"] is not null || (option.IsRequired && option.Default is null)))
        {
            while (!options.ContainsKey(option.Name) && Ask(option) is { } answer)
            {
                var faults = new Faults();
                options[option.Name] = answer.From(new Origin("The answer"));
                schema.Check(options, new OptionFaults(faults, generator, null));
                if (faults.Errors.FirstOrDefault(fault => fault.Origin?.Source == "The answer") is { } fault)
                {
                    options.Remove(option.Name);
                    Say((option.Type == "boolean" ? "Answer y or n." : fault.Message) + Environment.NewLine);
                }
            }
        }
    }

    // Null leaves the option to its default.
    private JToken? Ask(Option option)
    {
        var prompt = option.Json["x-prompt"];
        var question = (prompt is JObject form ? form["message"] : prompt)?.ToText() ?? option.Description ?? $"{option.Name}?";
        var choices = Choices(option);
        Say(question + string.Concat(choices.Select((choice, index) => $"{Environment.NewLine}  {index + 1}) {choice.Label}")) + (choices.Count > 0 ? Environment.NewLine : " "));
        while (true)
        {
            var hint = option.Type == "boolean" ? (option.Default is JValue { Value: true } ? "[Y/n] " : "[y/N] ") : option.Default is { } fallback ? $"[{fallback.ToText()}] " : "";
            Say($"{hint}> ");
            var text = input.ReadLine()?.Trim() ?? throw new BoatException($"The option '{option.Name}' got no answer.");
            if (text.Length > 0 || option.Type == "boolean")
            {
                return option.Type == "array" ? new JArray(text.Split(',', StringSplitOptions.TrimEntries).Select(item => Read(item, option.Json["items"] as JObject, choices)))
                    : option.Type != "boolean" ? Read(text, option.Json, choices)
                    : text.ToUpperInvariant() switch { "Y" or "YES" => true, "N" or "NO" => false, "" => option.Default is JValue { Value: true }, _ => (JToken)text };
            }

            if (!option.IsRequired || option.Default is not null)
            {
                return null;
            }
        }
    }

    private static List<(JToken Value, string Label)> Choices(Option option) =>
    [
        .. (((option.Json["x-prompt"] as JObject)?["items"] ?? option.Json["enum"] ?? (option.Json["items"] as JObject)?["enum"]) as JArray ?? [])
            .Select(item => item is JObject named ? (named["value"] ?? "", (named["label"] ?? named["value"] ?? "").ToText()) : (item, item.ToText())),
    ];

    private static JToken Read(string text, JObject? schema, List<(JToken Value, string Label)> choices) =>
        int.TryParse(text, out var number) && number > 0 && number <= choices.Count ? choices[number - 1].Value.DeepClone() : Option.Convert(text, schema, new Origin("The answer"));

    private void Say(string text) => output.Write(OutputKind.StandardOutput, text);
}
