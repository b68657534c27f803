using System.Text.RegularExpressions;

namespace BoatTools.Diagnostics;

/// <summary>
/// CI services read commands from the log, and a line break in a name or value that a message quotes could start one.
/// </summary>
internal static partial class CiText
{
    /// <summary>The text with a space in each marker of a command that follows a line break.</summary>
    public static string Defuse(string text)
    {
        var hasMarker = text.Contains("::", StringComparison.Ordinal) || text.Contains("##", StringComparison.Ordinal);
        return hasMarker && text.AsSpan().ContainsAny('\n', '\r') ? Marker().Replace(text, "$0 ") : text;
    }

    /// <summary>A name as one line, which is no command either.</summary>
    public static string Name(string name) => Defuse($"\n{name.ReplaceLineEndings(" ")}")[1..];

    [GeneratedRegex(@"(?<=[\r\n]\s*):(?=:)|(?<=[\r\n].*)#(?=#(vso|teamcity)?\[)", RegexOptions.IgnoreCase)]
    private static partial Regex Marker();
}
