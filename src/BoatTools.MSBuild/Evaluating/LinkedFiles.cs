using System.Text.RegularExpressions;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>
/// The files that a resource file or a rule set names, which the compiler's tools read although no item does.
/// </summary>
internal static partial class LinkedFiles
{
    public static bool MayName(string file) => Path.GetExtension(file).ToUpperInvariant() is ".RESX" or ".RULESET";

    public static IEnumerable<string> In(string file) => Link().Matches(File.ReadAllText(file))
        .Select(link => System.Net.WebUtility.HtmlDecode(link.Groups["path"].Value).Trim('"'))
        .Where(Paths.MayBePath)
        .Select(path => Paths.Full(path, Paths.Parent(file)));

    [GeneratedRegex("""ResXFileRef[^>]*>\s*<value>(?<path>[^;<]+);|<Include\s[^>]*\bPath\s*=\s*["'](?<path>[^"']+)""")]
    private static partial Regex Link();
}
