using System.Text.RegularExpressions;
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

        var settings = new[] { build.PathOf("VSTestSetting"), build.PathOf("RunSettingsFilePath") }.FirstOrDefault(
            File.Exists);
        if (settings is not null && InSettings().Match(File.ReadAllText(settings)) is { Success: true } folder)
        {
            yield return Paths.Full(folder.Groups["path"].Value, Paths.Parent(settings));
        }
    }

    [GeneratedRegex(
        @"(?<file>LogFile(Name|Path))=(?<path>[^;]*[/\\][^;]*)"
        + """|--results-directory[ =]+("(?<path>[^"]+)"|(?<path>[^ ;]+))""",
        RegexOptions.IgnoreCase)]
    private static partial Regex InArguments();

    [GeneratedRegex("<ResultsDirectory>(?<path>[^<]+)<")]
    private static partial Regex InSettings();
}
