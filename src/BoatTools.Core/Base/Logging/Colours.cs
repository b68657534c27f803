using System.Text.RegularExpressions;

namespace BoatTools.Logging;

/// <summary>The codes by which a program colours its output.</summary>
internal static partial class Colours
{
    public static string Strip(string text) => Code().Replace(text, "");

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Code();
}
