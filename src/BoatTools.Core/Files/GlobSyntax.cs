using System.Text;
using System.Text.RegularExpressions;

namespace BoatTools.Files;

/// <summary>Translates glob patterns into regular expressions.</summary>
internal static class GlobSyntax
{
    public static Regex Compile(string pattern)
    {
        try
        {
            return new Regex($@"\A{Translate(pattern)}\z", RegexOptions.CultureInvariant | RegexOptions.Singleline);
        }
        catch (RegexParseException error)
        {
            throw new BoatException($"'{pattern}' is not a valid glob pattern.", error);
        }
    }

    private static string Translate(string pattern)
    {
        var result = new StringBuilder();
        for (var i = 0; i < pattern.Length; i++)
        {
            var c = pattern[i];
            var open = c is '?' or '*' or '+' or '@' or '!' ? i + 1 : i;
            if (c == '\\' && i + 1 < pattern.Length)
            {
                result.Append(Regex.Escape(pattern[++i].ToString()));
            }
            else if (Alternatives(pattern, open, '(', ')', '|') is { } group && (open > i || group.Count > 1))
            {
                i = group.End;
                result.Append(c switch
                {
                    '!' => $@"(?!{group.Expression}{Translate(pattern[(i + 1)..])}\z)[^/]*",
                    '?' or '*' or '+' => $"{group.Expression}{c}",
                    _ => group.Expression,
                });
            }
            else if (Alternatives(pattern, i, '{', '}', ',') is { Count: > 1 } braces)
            {
                i = braces.End;
                result.Append(braces.Expression);
            }
            else if (c == '[' && i + 2 < pattern.Length && pattern.IndexOf(']', i + 2) is var close and > 0)
            {
                var set = pattern[(i + 1)..close].Replace("[", @"\[", StringComparison.Ordinal);
                result.Append(set[0] is '!' or '^' ? $"[^/{set[1..]}]" : $"[{set}]");
                i = close;
            }
            else
            {
                result.Append(c switch { '*' => Stars(pattern, ref i), '?' => "[^/]", _ => Regex.Escape(c.ToString()) });
            }
        }

        return result.ToString();
    }

    private static string Stars(string pattern, ref int i)
    {
        var first = i;
        while (i + 1 < pattern.Length && pattern[i + 1] == '*')
        {
            i++;
        }

        var wholeSegment = i > first && (first == 0 || pattern[first - 1] == '/') && (i + 1 == pattern.Length || pattern[i + 1] == '/');
        return !wholeSegment ? "[^/]*" : ++i < pattern.Length ? "(?:[^/]+/)*" : ".*";
    }

    private static Choice? Alternatives(string pattern, int start, char open, char close, char separator)
    {
        if (start >= pattern.Length || pattern[start] != open)
        {
            return null;
        }

        var parts = new List<string>();
        for (int i = start, depth = 0, from = start + 1; i < pattern.Length; i++)
        {
            depth += pattern[i] == open ? 1 : pattern[i] == close ? -1 : 0;
            if (depth == 0 || (depth == 1 && pattern[i] == separator))
            {
                parts.Add(pattern[from..i]);
                from = i + 1;
            }

            if (depth == 0)
            {
                return new Choice($"(?:{string.Join('|', parts.Select(Translate))})", parts.Count, i);
            }
        }

        return null;
    }

    private sealed record Choice(string Expression, int Count, int End);
}
