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
        foreach (Match line in Assignment().Matches(text.ReplaceLineEndings("\n")))
        {
            var value = line.Groups["value"].Value.Trim();
            variables[line.Groups["name"].Value] = value switch
            {
                ['"', .. var inner, '"'] => inner
                    .Replace(@"\n", "\n", StringComparison.Ordinal)
                    .Replace(@"\r", "\r", StringComparison.Ordinal),
                ['\'', .., '\''] or ['`', .., '`'] => value[1..^1],
                _ => value,
            };
        }

        return variables;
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

    [GeneratedRegex("""^[ \t]*(export[ \t]+)?(?<name>[\w.-]+)([ \t]*=|:[ \t])[ \t]*(?<value>(?<quote>['"`])(\\\k<quote>|(?!\k<quote>)[\s\S])*\k<quote>|[^#\n]*)[ \t]*(#.*)?$""", RegexOptions.Multiline)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\\\$|\$(?<name>[A-Za-z_]\w*)|\$\{(?<name>[\w.]+)(:?(?<sign>[-+])(?<other>([^{}]|(?<depth>\{)|(?<-depth>\}))*(?(depth)(?!))))?\}")]
    private static partial Regex Reference();
}
