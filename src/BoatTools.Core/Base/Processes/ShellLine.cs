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
        if (forCmd)
        {
            return ForCmd().ToCommand(directory, all);
        }

        foreach (var (name, value) in _variables)
        {
            all[name] = value;
        }

        return new Command("/bin/sh", ["-c", ToString()]) { Directory = directory, Environment = all };
    }

    public override string ToString()
    {
        if (forCmd)
        {
            return ForCmd().ToString();
        }

        var line = new StringBuilder();
        foreach (var part in _parts)
        {
            line.Append(part.IsVariable ? ShQuoting.Reference(part.Text, line.ToString()) : part.Text);
        }

        return line.ToString();
    }

    private CmdLine ForCmd()
    {
        var line = new CmdLine(hasValues: _variables.Count > 0);
        foreach (var part in _parts)
        {
            if (part.IsVariable)
            {
                line.AppendValue(part.Text, _variables[part.Text]);
            }
            else
            {
                line.AppendCode(part.Text);
            }
        }

        return line;
    }

    private sealed record Part(string Text, bool IsVariable);
}
