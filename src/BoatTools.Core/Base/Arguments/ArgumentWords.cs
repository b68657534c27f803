using System.Text.RegularExpressions;

namespace BoatTools.Arguments;

/// <summary>Takes a string of arguments apart.</summary>
internal static class ArgumentWords
{
    /// <summary>Splits at white space outside quotes, and drops the quotes.</summary>
    public static List<string> Split(string text) =>
        text.Length == 0 ? [] : [.. Regex.Matches(text, """("[^"]*"|'[^']*'|\S)+""").Select(word => Regex.Replace(word.Value, """(["'])(.*?)\1""", "$2"))];

    /// <summary>Reads <c>--name=value</c>, <c>--name value</c>, <c>--name</c> and <c>--no-name</c>.</summary>
    public static Flags Parse(string text)
    {
        var words = Split(text is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : text);
        var flags = new List<KeyValuePair<string, string?>>();
        for (var i = 0; i < words.Count; i++)
        {
            if (words[i].StartsWith('-'))
            {
                flags.Add(words[i].TrimStart('-').Split('=', 2) switch
                {
                    [var name, var value] => new(name, value),
                    [['n', 'o', '-', .. var name]] => new(name, "false"),
                    var parts => new(parts[0], i + 1 < words.Count && words[i + 1] is not ['-', not (>= '0' and <= '9'), ..] ? words[++i] : null),
                });
            }
        }

        return new Flags(flags);
    }
}
