using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Logging;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>Asks for the options that are not given and have an <c>x-prompt</c>, or are required.</summary>
internal sealed class Prompter(TextReader input, Output output)
{
    /// <summary>The choices for an option that names a project.</summary>
    public IReadOnlyList<string> Projects { get; init; } = [];

    /// <summary>Null where nobody is there to answer.</summary>
    public static Prompter? OnTerminal(Output output, IEnumerable<string> projects)
    {
        var isUnattended = Console.IsInputRedirected
            || Console.IsOutputRedirected
            || Environment.GetEnvironmentVariable("CI") is not null;
        return isUnattended ? null : new Prompter(Console.In, output) { Projects = [.. projects] };
    }

    public void Fill(JObject options, OptionSchema schema, string generator)
    {
        foreach (var option in schema.Options.Where(option => Question.HasPrompt(option) || NeedsAnswer(option)))
        {
            while (!options.ContainsKey(option.Name) && Ask(option) is { } answer)
            {
                var faults = new Faults();
                options[option.Name] = answer.From(new Origin(Question.AnswerSource));
                schema.Check(options, new OptionFaults(faults, generator, null));
                if (faults.Errors.FirstOrDefault(IsInAnswer) is { } fault)
                {
                    options.Remove(option.Name);
                    var complaint = option.Type == "boolean" ? "Answer y or n." : fault.Message;
                    Say(complaint + Environment.NewLine);
                }
            }
        }
    }

    private static bool NeedsAnswer(Option option) => option.IsRequired && option.Default is null;

    private static bool IsInAnswer(Fault fault) => fault.Origin?.Source == Question.AnswerSource;

    // Null leaves the option to its default.
    private JToken? Ask(Option option)
    {
        var question = new Question(option, Projects);
        Say(question.Text());
        while (true)
        {
            Say($"{question.DefaultHint()}> ");
            var text = input.ReadLine()?.Trim();
            if (text is null)
            {
                throw new BoatException($"The option '{option.Name}' got no answer.");
            }

            if (text.Length > 0 || option.Type == "boolean")
            {
                return question.ReadAnswer(text);
            }

            if (!NeedsAnswer(option))
            {
                return null;
            }
        }
    }

    private void Say(string text) => output.Write(OutputKind.StandardOutput, text);
}
