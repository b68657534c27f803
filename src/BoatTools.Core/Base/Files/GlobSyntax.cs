using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BoatTools.Files;

/// <summary>Translates glob patterns into regular expressions.</summary>
internal static class GlobSyntax
{
    public static Regex Compile(string pattern, bool ignoresCase)
    {
        var options = RegexOptions.CultureInvariant | RegexOptions.Singleline;
        try
        {
            return new Regex($@"\A{Translate(pattern)}\z", ignoresCase ? options | RegexOptions.IgnoreCase : options);
        }
        catch (RegexParseException error)
        {
            throw new BoatException($"'{pattern}' is not a valid glob pattern.", error);
        }
    }

    /// <summary>Whether the pattern ends inside a set or an escape.</summary>
    public static bool IsCutShort(string pattern)
    {
        for (var i = 0; i < pattern.Length; i++)
        {
            if (pattern[i] == '\\')
            {
                i++;
            }
            else if (pattern[i] == '[')
            {
                i = EndOfSet(pattern, i);
            }

            if (i < 0 || i == pattern.Length)
            {
                return true;
            }
        }

        return false;
    }

    private static string Translate(string pattern)
    {
        var result = new StringBuilder();
        for (var i = 0; i < pattern.Length; i++)
        {
            result.Append(TranslateNext(pattern, ref i));
        }

        return result.ToString();
    }

    /// <summary>Translates what starts at <paramref name="i"/>, and leaves that at its last character.</summary>
    private static string TranslateNext(string pattern, ref int i)
    {
        var c = pattern[i];
        if (c == '\\' && i + 1 < pattern.Length)
        {
            i++;
            return Regex.Escape(pattern[i].ToString());
        }

        var hasOperator = c is '?' or '*' or '+' or '@' or '!';
        var group = Alternatives(pattern, hasOperator ? i + 1 : i, '(', ')', '|');
        if (group is not null && (hasOperator || group.Parts.Count > 1))
        {
            i = group.End;
            var anyPart = AnyOf(group.Parts);
            return c switch
            {
                '!' => $@"(?!{anyPart}{Translate(pattern[(i + 1)..])}\z)[^/]*",
                '?' or '*' or '+' => $"{anyPart}{c}",
                _ => anyPart,
            };
        }

        var braces = Alternatives(pattern, i, '{', '}', ',');
        if (braces is { Parts.Count: > 1 })
        {
            // A slash that follows goes into each part, so that a final "**" may stand for no folder.
            var slash = pattern.AsSpan(braces.End + 1).StartsWith("/") ? "/" : "";
            i = braces.End + slash.Length;
            return AnyOf(braces.Parts.Select(part => part + slash));
        }

        var endOfSet = c == '[' ? EndOfSet(pattern, i) : -1;
        if (endOfSet > 0)
        {
            var set = pattern[(i + 1)..endOfSet];
            i = endOfSet;
            return TranslateSet(set);
        }

        return c switch
        {
            '*' => Stars(pattern, ref i),
            '?' => "[^/]",
            _ => Regex.Escape(c.ToString()),
        };
    }

    /// <summary>Where the set that starts here is closed, or -1.</summary>
    public static int EndOfSet(string pattern, int start)
    {
        // A bracket that comes first is a member.
        var isNegated = start + 1 < pattern.Length && pattern[start + 1] is '!' or '^';
        var first = start + (isNegated ? 2 : 1);
        for (var i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                return i;
            }

            var classEnd = EndOfClass(pattern, i);
            if (classEnd > 0)
            {
                i = classEnd + 1;
            }
            else if (pattern[i] == '\\')
            {
                i++;
            }
        }

        return -1;
    }

    /// <summary>Where the ":]" of a class such as [:digit:] stands, or -1 when no class starts here.</summary>
    private static int EndOfClass(string text, int start) =>
        text.AsSpan(start).StartsWith("[:") ? text.IndexOf(":]", start + 2, StringComparison.Ordinal) : -1;

    private static string TranslateSet(string set)
    {
        var isNegated = set[0] is '!' or '^';
        var members = new StringBuilder();
        for (var i = isNegated ? 1 : 0; i < set.Length; i++)
        {
            var classEnd = EndOfClass(set, i);
            if (classEnd > 0)
            {
                members.Append(PosixClass(set[(i + 2)..classEnd]));
                i = classEnd + 1;
            }
            else if (set[i] == '-')
            {
                members.Append('-');
            }
            else
            {
                if (set[i] == '\\' && i + 1 < set.Length)
                {
                    i++;
                }

                members.Append(CultureInfo.InvariantCulture, $@"\u{(int)set[i]:X4}");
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

        // A star before a parenthesis belongs to the group.
        while (pattern.AsSpan(i + 1).StartsWith("*") && !pattern.AsSpan(i + 1).StartsWith("*("))
        {
            i++;
        }

        var startsSegment = first == 0 || pattern[first - 1] == '/';
        var endsSegment = i + 1 == pattern.Length || pattern[i + 1] == '/';
        if (i == first || !startsSegment || !endsSegment)
        {
            return "[^/]*";
        }

        if (i + 1 == pattern.Length)
        {
            return ".*";
        }

        // The slash after "**" belongs to it, since it may stand for no folder at all.
        i++;
        return "(?:[^/]+/)*";
    }

    private static Choice? Alternatives(string pattern, int start, char open, char close, char separator)
    {
        if (start >= pattern.Length || pattern[start] != open)
        {
            return null;
        }

        var parts = new List<string>();
        var depth = 0;
        var from = start + 1;
        for (var i = start; i < pattern.Length; i++)
        {
            if (pattern[i] == open)
            {
                depth++;
            }
            else if (pattern[i] == close)
            {
                depth--;
            }

            if (depth == 0 || (depth == 1 && pattern[i] == separator))
            {
                parts.Add(pattern[from..i]);
                from = i + 1;
            }

            if (depth == 0)
            {
                return new Choice(parts, i);
            }
        }

        return null;
    }

    private static string AnyOf(IEnumerable<string> parts) => $"(?:{string.Join('|', parts.Select(Translate))})";

    private sealed record Choice(List<string> Parts, int End);
}
