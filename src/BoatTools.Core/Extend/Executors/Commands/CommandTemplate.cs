using System.Text.RegularExpressions;
using BoatTools.Arguments;
using BoatTools.Json;
using BoatTools.Processes;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors.Commands;

/// <summary>
/// Fills a command's <c>{args.name}</c> and <c>{args}</c>, or appends the extra options. What the workspace's author
/// wrote is shell text, as in Nx. What came from a flag or the environment stays one piece of text.
/// </summary>
internal sealed partial class CommandTemplate(
    RunCommandsOptions options,
    IReadOnlyDictionary<string, string> environment)
{
    private const string AllArguments = "{args}";
    private const string ArgumentPrefix = "args.";

    private readonly Flags _args = ArgumentWords.Parse(options.Args.Text);

    private bool ArgsAreFlag => options.Args.Origin is { IsFlag: true };

    /// <summary>The names that a command's placeholders ask for.</summary>
    public static IEnumerable<string> Names(string command) =>
        HasPlaceholders(command) ? Name().Matches(command).Select(match => match.Groups[1].Value) : [];

    public static bool MixesForms(string command) =>
        HasPlaceholders(command) && command.Contains(AllArguments, StringComparison.Ordinal);

    public ShellLine Render(RunCommandsOptions.Entry entry)
    {
        var line = new ShellLine();
        if (HasPlaceholders(entry.Text))
        {
            Fill(line, entry.Text);
            return line;
        }

        var pieces = entry.Text.Split(AllArguments);
        line.AppendCode(pieces[0]);
        foreach (var piece in pieces.Skip(1))
        {
            AppendArguments(line, separator: "").AppendCode(piece);
        }

        return pieces.Length == 1 && entry.ForwardsAll ? AppendArguments(line, separator: " ") : line;
    }

    private static bool HasPlaceholders(string command) => command.Contains("{args.", StringComparison.Ordinal);

    private void Fill(ShellLine line, string text)
    {
        var position = 0;
        foreach (Match placeholder in Placeholder().Matches(text))
        {
            line.AppendCode(text[position..placeholder.Index]);
            foreach (Capture choice in placeholder.Groups["choice"].Captures)
            {
                if (TryAppend(line, choice.Value.Trim()))
                {
                    break;
                }
            }

            position = placeholder.Index + placeholder.Length;
        }

        line.AppendCode(text[position..]);
    }

    // One choice of {args.name ?? env.NAME ?? literal}. False when it has no value.
    private bool TryAppend(ShellLine line, string choice)
    {
        switch (choice.Split('.', 2))
        {
            case ["args", var name]:
                var (value, isText) = Argument(name);
                return TryAppendValue(line, choice, value, isText);
            case ["env", var name]:
                return TryAppendValue(line, choice, environment.GetValueOrDefault(name, ""), isText: true);
            default:
                Fill(line, choice);
                return true;
        }
    }

    private static bool TryAppendValue(ShellLine line, string choice, string value, bool isText)
    {
        if (value.Length == 0)
        {
            return false;
        }

        if (isText)
        {
            line.AppendText(choice, value);
        }
        else
        {
            line.AppendCode(value);
        }

        return true;
    }

    private (string Value, bool IsText) Argument(string name)
    {
        if (options.Flags?[name] is { } flag)
        {
            return (flag.ToText(), IsText: true);
        }

        if (_args.Text(name) is { } argument)
        {
            return (argument, ArgsAreFlag);
        }

        var extra = options.Extra.FirstOrDefault(option => option.Name == name);
        return extra is null ? ("", false) : (extra.Value.ToText(), IsFromFlag(extra));
    }

    private static bool IsFromFlag(JProperty option) => option.Value.Origin() is { IsFlag: true };

    // Nx's order: the extra options, then "args", then the options that flags replaced.
    private ShellLine AppendArguments(ShellLine line, string separator)
    {
        var extra = options.Extra.Where(option => option.Value is JValue { Value: not null }).ToList();
        foreach (var option in extra.Where(option => !IsFromFlag(option) && !_args.Has(option.Name)))
        {
            Next().AppendCode($"--{option.Name}={Quote(option.Value.ToText())}");
        }

        if (ArgsAreFlag)
        {
            ArgumentWords.Split(options.Args.Text).ForEach(word => Next().AppendText("args", word));
        }
        else if (options.Args.Text.Length > 0)
        {
            Next().AppendCode(options.Args.Text);
        }

        foreach (var option in extra.Where(IsFromFlag))
        {
            var value = option.Value.ToText();
            if (option.Value.Origin() is { IsBare: true })
            {
                Next().AppendCode(value == "false" ? $"--no-{option.Name}" : $"--{option.Name}");
            }
            else
            {
                Next().AppendCode($"--{option.Name}=").AppendText(ArgumentPrefix + option.Name, value);
            }
        }

        return line;

        ShellLine Next()
        {
            line.AppendCode(separator);
            separator = " ";
            return line;
        }
    }

    // Double quotes, so that a variable in the value is still expanded.
    private static string Quote(string value)
    {
        var isQuoted = value is ['"', .., '"'] or ['\'', .., '\''];
        if (isQuoted || value.All(IsPlain))
        {
            return value;
        }

        var escaped = Regex.Replace(value, @"(?<backslashes>\\*)(?<quote>""|\z)", Escape);
        return $"\"{escaped}\"";

        static bool IsPlain(char character) => char.IsLetterOrDigit(character) || "_-+=.,:/@%".Contains(character);

        static string Escape(Match match)
        {
            var backslashes = match.Groups["backslashes"].Value;
            var quote = match.Groups["quote"].Length > 0 ? "\\\"" : "";
            return backslashes + backslashes + quote;
        }
    }

    [GeneratedRegex(@"(?:\{|\?\?)\s*args\.([^\s{}?]+)")]
    private static partial Regex Name();

    [GeneratedRegex(@"\{(?<choice>args\.[^{}?]+)(\?\?(?<choice>((?!\?\?)[^{}]|\{[^{}]*\})*))*\}")]
    private static partial Regex Placeholder();
}
