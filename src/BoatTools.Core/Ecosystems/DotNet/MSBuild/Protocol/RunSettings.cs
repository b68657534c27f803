using System.Text.RegularExpressions;

namespace BoatTools.MSBuild.Protocol;

/// <summary>Reads the settings files of a test run.</summary>
internal static partial class RunSettings
{
    /// <summary>The full paths that a file sends reports to.</summary>
    public static IEnumerable<string> ResultsFolders(string file) =>
        ResultsDirectory().Matches(File.ReadAllText(file))
            .Select(match => match.Groups["path"].Value.Trim().Replace('\\', '/'))
            .Select(path => Path.GetFullPath(path, Path.GetDirectoryName(file) ?? file));

    [GeneratedRegex("<ResultsDirectory>(?<path>[^<]+)<")]
    private static partial Regex ResultsDirectory();
}
