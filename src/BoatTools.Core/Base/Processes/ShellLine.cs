using System.Text;
using System.Text.RegularExpressions;

namespace BoatTools.Processes;

/// <summary>
/// A line for sh or cmd, built from the author's own shell text and from values that must stay text. A value travels
/// in an environment variable and the line only refers to it, so it can neither run as code nor show in the log.
/// </summary>
internal sealed class ShellLine(bool forCmd)
{
    private readonly List<Part> _parts = [];
    private readonly Dictionary<string, string> _variables = [];

    public ShellLine()
        : this(OperatingSystem.IsWindows())
    {
    }

    public IReadOnlyDictionary<string, string> Variables => _variables;

    public ShellLine AppendCode(string code)
    {
        _parts.Add(new Part(code, IsVariable: false));
        return this;
    }

    /// <summary>Appends one piece of text. <paramref name="label"/> makes the variable's name readable.</summary>
    public ShellLine AppendText(string label, string text)
    {
        if (forCmd && text.AsSpan().IndexOfAny("\"\r\n") >= 0)
        {
            throw new BoatException(
                $"The value of '{label}' holds a double quote or a line break, which cmd cannot pass on as text.");
        }

        var name = $"BOAT_{Regex.Replace(label.ToUpperInvariant(), "[^A-Z0-9]", "_")}_{_variables.Count + 1}";
        _variables[name] = text;
        _parts.Add(new Part(name, IsVariable: true));
        return this;
    }

    public Command ToCommand(string directory, IReadOnlyDictionary<string, string> environment)
    {
        var all = new Dictionary<string, string>(environment, Variable.NameComparer);
        foreach (var (name, value) in _variables)
        {
            // In the quotes that cmd puts around it, a final backslash would escape the closing one.
            all[name] = forCmd ? Regex.Replace(value, @"\\+$", "$0$0") : value;
        }

        if (!forCmd)
        {
            return new Command("/bin/sh", ["-c", ToString()]) { Directory = directory, Environment = all };
        }

        var delayedExpansion = _variables.Count > 0 ? "on" : "off";
        return new Command(environment.GetValueOrDefault("ComSpec", "cmd.exe"), [])
        {
            Directory = directory,
            Environment = all,
            VerbatimArguments = $"/d /s /v:{delayedExpansion} /c \"{this}\"",
        };
    }

    public override string ToString()
    {
        var line = new StringBuilder();
        foreach (var part in _parts)
        {
            if (forCmd)
            {
                AppendForCmd(line, part);
            }
            else
            {
                line.Append(part.IsVariable ? ShQuoting.Reference(part.Text, line.ToString()) : part.Text);
            }
        }

        return line.ToString();
    }

    // Delayed expansion happens after cmd has parsed the line. With it on, the author's own "!" needs an escape.
    private void AppendForCmd(StringBuilder line, Part part)
    {
        var inQuotes = line.ToString().Count(c => c == '"') % 2 == 1;
        if (part.IsVariable)
        {
            line.Append(inQuotes ? $"!{part.Text}!" : $"\"!{part.Text}!\"");
            return;
        }

        foreach (var c in part.Text)
        {
            if (c == '"')
            {
                inQuotes = !inQuotes;
            }
            else if (c == '!' && _variables.Count > 0)
            {
                line.Append(inQuotes ? "^" : "^^");
            }

            line.Append(c);
        }
    }

    private sealed record Part(string Text, bool IsVariable);
}
