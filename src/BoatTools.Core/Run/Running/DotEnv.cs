using System.Text.RegularExpressions;
using BoatTools.Files;

namespace BoatTools.Running;

/// <summary>
/// Reads .env files as Nx does. The .NET libraries for this refuse lines that it skips, and expand variables file by
/// file, where it lets one file refer to another that comes later.
/// </summary>
internal static partial class DotEnv
{
    /// <summary>
    /// The variables that the files name, with their values. The environment wins, then an earlier file over a later
    /// one.
    /// </summary>
    public static Dictionary<string, string> Load(
        IEnumerable<string> files,
        IReadOnlyDictionary<string, string> environment)
    {
        var raw = new Dictionary<string, string>();
        foreach (var (name, value) in files.SelectMany(file => Parse(ReadText(file))))
        {
            raw.TryAdd(name, value);
        }

        var expanded = new Dictionary<string, string>();
        return raw.Keys.ToDictionary(name => name, ValueOf);

        string ValueOf(string name)
        {
            if (environment.TryGetValue(name, out var value) || expanded.TryGetValue(name, out value))
            {
                return value;
            }

            if (!raw.TryGetValue(name, out var written))
            {
                return "";
            }

            // While it is being expanded, a variable that refers to itself finds nothing.
            expanded[name] = "";
            expanded[name] = Expand(written, ValueOf);
            return expanded[name];
        }
    }

    // As in Nx, a byte that is no valid text spoils only its own character.
    private static string ReadText(string file)
    {
        var bytes = File.ReadAllBytes(file);
        var encoding = TextFile.EncodingOf(bytes);
        return encoding.GetString(bytes.AsSpan(encoding.Preamble.Length));
    }

    private static Dictionary<string, string> Parse(string text)
    {
        var variables = new Dictionary<string, string>();

        // ReplaceLineEndings would also take a form feed or U+2028 in a value for a line's end.
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        foreach (Match line in Assignment().Matches(lines))
        {
            variables[line.Groups["name"].Value] = Unquote(line.Groups["value"].Value.Trim());
        }

        return variables;
    }

    private static string Unquote(string value)
    {
        var isQuoted = value is ['"', .., '"'] or ['\'', .., '\''] or ['`', .., '`'];
        var text = isQuoted ? value[1..^1] : value;

        // As in Nx, the opening quote alone turns escapes on.
        return value.StartsWith('"')
            ? text.Replace(@"\n", "\n", StringComparison.Ordinal).Replace(@"\r", "\r", StringComparison.Ordinal)
            : text;
    }

    private static string Expand(string text, Func<string, string> valueOf) => Reference().Replace(text, match =>
    {
        var value = match.Groups["name"].Success ? valueOf(match.Groups["name"].Value) : "$";
        return match.Groups["sign"].Value switch
        {
            "-" when value.Length == 0 => Expand(match.Groups["other"].Value, valueOf),
            "+" when value.Length > 0 => Expand(match.Groups["other"].Value, valueOf),
            _ => value,
        };
    });

    // [^\S\n] is any space within a line.
    [GeneratedRegex(
        """
        ^ [^\S\n]* (export [^\S\n]+)?
        (?<name> [A-Za-z0-9_.-]+ )
        ( [^\S\n]* = | : [^\S\n] ) [^\S\n]*
        (?<value> (?<quote>['"`]) ( \\\k<quote> | (?!\k<quote>)[\s\S] )* \k<quote> | [^\#\n]* )
        [^\S\n]* (\#.*)? $
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Assignment();

    [GeneratedRegex(
        """
        \\\$
        | \$ (?<name> [A-Za-z_][A-Za-z0-9_]* )
        | \$\{ (?<name> [\w.]+ )
          ( :? (?<sign>[-+]) (?<other> ( [^{}] | (?<depth>\{) | (?<-depth>\}) )* (?(depth)(?!)) ) )?
          \}
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Reference();
}
