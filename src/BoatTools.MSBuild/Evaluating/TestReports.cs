using System.Text.RegularExpressions;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Evaluation;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>The places that a project sends its test reports to.</summary>
internal static partial class TestReports
{
    public static IEnumerable<string> Of(Project build)
    {
        yield return build.Resolve("TestResults");
        yield return build.PathOf("VSTestResultsDirectory");
        if (build.PathOf("OutDir") is { Length: > 0 } output)
        {
            yield return Path.Join(output, "TestResults");
        }

        if (build.Switch("CollectCoverage") == true)
        {
            // Coverlet adds the framework and the format to the name.
            var coverage = build.GetPropertyValue("CoverletOutput");
            yield return coverage is [.., '/' or '\\']
                ? build.Resolve(coverage)
                : Paths.Parent(build.Resolve(coverage));
        }

        var logger = build.GetPropertyValue("VSTestLogger");
        var arguments = $"{logger};{build.GetPropertyValue("TestingPlatformCommandLineArguments")}";
        foreach (Match place in InArguments().Matches(arguments))
        {
            var path = build.Resolve(place.Groups["path"].Value);
            yield return place.Groups["file"].Success ? Paths.Parent(path) : path;
        }

        if (FolderInSettings(build) is { } folder)
        {
            yield return folder;
        }
    }

    public static bool AreChosenBy(Project build) =>
        build.GetPropertyValue("VSTestLogger").Length > 0
        || build.GetPropertyValue("VSTestResultsDirectory").Length > 0
        || ReportOption().IsMatch(build.GetPropertyValue("TestingPlatformCommandLineArguments"))
        || FolderInSettings(build) is not null;

    private static string? FolderInSettings(Project build)
    {
        string[] named = [build.PathOf("VSTestSetting"), build.PathOf("RunSettingsFilePath")];
        if (Array.Find(named, File.Exists) is not { } settings)
        {
            return null;
        }

        return RunSettings.ResultsFolders(settings).FirstOrDefault();
    }

    [GeneratedRegex(
        @"(?<file>LogFile(Name|Path))=(?<path>[^;]*[/\\][^;]*)"
        + """|--results-directory[ =]+("(?<path>[^"]+)"|(?<path>[^ ;]+))""",
        RegexOptions.IgnoreCase)]
    private static partial Regex InArguments();

    [GeneratedRegex("--(report-|results-directory)")]
    private static partial Regex ReportOption();
}
