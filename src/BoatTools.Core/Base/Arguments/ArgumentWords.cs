using System.Text.RegularExpressions;

namespace BoatTools.Arguments;

/// <summary>Takes a string of arguments apart.</summary>
internal static partial class ArgumentWords
{
    /// <summary>Splits at white space outside quotes, and drops the quotes.</summary>
    public static List<string> Split(string text) =>
        text.Length == 0 ? [] : [.. Word().Matches(text).Select(word => Quoted().Replace(word.Value, "$2"))];

    /// <summary>Reads <c>--name=value</c>, <c>--name value</c>, <c>--name</c> and <c>--no-name</c>.</summary>
    public static Flags Parse(string text)
    {
        var words = new Queue<string>(Split(text is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : text));
        var flags = new List<KeyValuePair<string, string?>>();
        while (words.TryDequeue(out var word))
        {
            if (word.StartsWith('-'))
            {
                flags.Add(word.TrimStart('-').Split('=', 2) switch
                {
                    [var name, var value] => new(name, value),
                    [['n', 'o', '-', .. var name]] => new(name, "false"),
                    var parts => new(parts[0], TakeValue(words)),
                });
            }
        }

        return new Flags(flags);
    }

    private static string? TakeValue(Queue<string> words) =>
        words.TryPeek(out var next) && !IsFlag(next) ? words.Dequeue() : null;

    // A negative number is a value.
    private static bool IsFlag(string word) => word is ['-', var second, ..] && !char.IsAsciiDigit(second);

    [GeneratedRegex("""("[^"]*"|'[^']*'|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex("""(["'])(.*?)\1""")]
    private static partial Regex Quoted();
}
