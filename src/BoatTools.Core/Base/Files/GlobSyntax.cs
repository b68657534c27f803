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
            else if (c == '[' && EndOfSet(pattern, i) is var close and > 0)
            {
                result.Append(TranslateSet(pattern[(i + 1)..close]));
                i = close;
            }
            else
            {
                result.Append(c switch { '*' => Stars(pattern, ref i), '?' => "[^/]", _ => Regex.Escape(c.ToString()) });
            }
        }

        return result.ToString();
    }

    private static int EndOfSet(string pattern, int start)
    {
        // A bracket that comes first is a member.
        var first = start + (start + 1 < pattern.Length && pattern[start + 1] is '!' or '^' ? 2 : 1);
        for (var i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                return i;
            }

            var classEnd = pattern.AsSpan(i).StartsWith("[:")
                ? pattern.IndexOf(":]", i + 2, StringComparison.Ordinal)
                : -1;
            i = classEnd > 0 ? classEnd + 1 : i + (pattern[i] == '\\' ? 1 : 0);
        }

        return -1;
    }

    private static string TranslateSet(string set)
    {
        var isNegated = set[0] is '!' or '^';
        var members = new StringBuilder();
        for (var i = isNegated ? 1 : 0; i < set.Length; i++)
        {
            if (set.AsSpan(i).StartsWith("[:") && set.IndexOf(":]", i + 2, StringComparison.Ordinal) is var end and > 0)
            {
                members.Append(PosixClass(set[(i + 2)..end]));
                i = end + 1;
            }
            else
            {
                members.Append(
                    set[i] == '-' ? "-" : $@"\u{(int)set[set[i] == '\\' && i + 1 < set.Length ? ++i : i]:X4}");
            }
        }

        return $"(?!/)[{(isNegated ? "^" : "")}{members}]";
    }

    private static string PosixClass(string name) => name switch
    {
        "alnum" => "a-zA-Z0-9",
        "alpha" => "a-zA-Z",
        "blank" => @" \t",
        "cntrl" => @"\x00-\x1F\x7F",
        "digit" => "0-9",
        "graph" => "!-~",
        "lower" => "a-z",
        "print" => " -~",
        "punct" => @"!-/:-@\[-`{-~",
        "space" => @" \t-\r",
        "upper" => "A-Z",
        "xdigit" => "0-9a-fA-F",
        _ => throw new BoatException($"[:{name}:] is no class of characters."),
    };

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
