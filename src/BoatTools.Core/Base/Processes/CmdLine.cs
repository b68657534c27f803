using System.Text;

namespace BoatTools.Processes;

/// <summary>
/// A <see cref="ShellLine"/> as cmd needs it. Values are expanded late, after cmd has parsed the line, and are quoted
/// by the rules that programs read their arguments with.
/// </summary>
/// <param name="hasValues">Whether late expansion is on, with which the author's own "!" needs an escape.</param>
internal sealed class CmdLine(bool hasValues)
{
    /// <summary>Beyond this, cmd refuses a line and takes a variable for unset.</summary>
    private const int Longest = 8191;

    private readonly StringBuilder _line = new();
    private readonly Dictionary<string, string> _values = [];
    private bool _inQuotes;
    private string? _valueAtEnd;

    public void AppendCode(string code)
    {
        foreach (var character in code)
        {
            if (character == '"')
            {
                AppendQuote();
                continue;
            }

            if (character == '!' && hasValues)
            {
                _line.Append(_inQuotes ? "^" : "^^");
            }

            _line.Append(character);
            _valueAtEnd = null;
        }
    }

    public void AppendValue(string variable, string value)
    {
        if (value.Length > Longest)
        {
            throw new BoatException(
                $"The value in {variable} is longer than the {Longest} characters that cmd allows.");
        }

        _values[variable] = value;
        if (_inQuotes || (value.Length > 0 && value.All(IsPlain)))
        {
            AppendReference(variable);
            return;
        }

        // The backslash in out\{args.name} would escape the opening quote, so it goes inside.
        var backslashes = FinalBackslashes(_line.ToString());
        _line.Length -= backslashes;
        AppendQuote();
        _line.Append('\\', backslashes);
        AppendReference(variable);
        AppendQuote();
    }

    /// <param name="directory">The working folder.</param>
    /// <param name="environment">A copy, which becomes the command's own.</param>
    public Command ToCommand(string directory, Dictionary<string, string> environment)
    {
        if (directory.StartsWith(@"\\", StringComparison.Ordinal))
        {
            throw new BoatException(
                $"cmd cannot work in {directory}, and would run the command in the Windows folder. "
                + "Start the build from a drive letter, such as 'pushd' gives a share.");
        }

        if (environment.TryGetValue("PATH", out var path) && path.Length > Longest)
        {
            environment["PATH"] = Shortened(path);
        }

        foreach (var (name, value) in _values)
        {
            environment[name] = value;
        }

        return new Command(environment.GetValueOrDefault("ComSpec", "cmd.exe"), [])
        {
            Directory = directory,
            Environment = environment,
            VerbatimArguments = $"/d /s /v:{(hasValues ? "on" : "off")} /c \"{_line}\"",
        };
    }

    public override string ToString() => _line.ToString();

    // A batch file or a pipe has cmd read the value again, and a batch file also splits at a comma or an equals sign.
    private static bool IsPlain(char character) => char.IsLetterOrDigit(character) || @"_-+.:/\@#~".Contains(character);

    private static int FinalBackslashes(string text) => text.Length - text.AsSpan().TrimEnd('\\').Length;

    private static string Shortened(string path)
    {
        var folders = path.Split(';')
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(folder => Directory.Exists(folder.Trim('"')));
        var shortened = string.Join(';', folders);
        if (shortened.Length > Longest)
        {
            throw new BoatException(
                $"PATH has {shortened.Length} characters, without its repeated and missing folders. "
                + $"Beyond {Longest}, cmd finds no program.");
        }

        return shortened;
    }

    private void AppendReference(string variable)
    {
        _line.Append('!').Append(variable).Append('!');
        _valueAtEnd = variable;
    }

    // A backslash that ends a value would escape the quote.
    private void AppendQuote()
    {
        if (_valueAtEnd is { } variable)
        {
            _values[variable] += new string('\\', FinalBackslashes(_values[variable]));
        }

        _line.Append('"');
        _inQuotes = !_inQuotes;
        _valueAtEnd = null;
    }
}
