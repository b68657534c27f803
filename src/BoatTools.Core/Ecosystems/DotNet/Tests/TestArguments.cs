using System.Text.RegularExpressions;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Tests;

/// <summary>What a step's own <c>args</c> tell <c>dotnet test</c>.</summary>
internal sealed partial class TestArguments(IReadOnlyList<string> arguments, string root)
{
    public bool NamesFramework => ValuesOf("--framework", "-f").Any();

    public string? ResultsFolder => ValuesOf("--results-directory").Select(FullPath).LastOrDefault();

    /// <summary>Whether a <c>--</c> has started the words for the test program.</summary>
    public bool HasSeparator => arguments.Contains("--");

    public List<string> SettingsFiles =>
        [.. ValuesOf("--settings", "-s", "--config-file").Select(FullPath).Where(File.Exists)];

    /// <summary>Whether they name a logger, a collector or a place for reports.</summary>
    public bool ChoosesReports =>
        ValuesOf("--logger", "-l", "--collect").Any()
        || arguments.Any(word => word.StartsWith("--report-", StringComparison.Ordinal) || word is "--coverage" or "--coverlet")
        || Places().Any();

    public bool CollectsCoverage =>
        ValuesOf("--collect")
            .Any(name => name.StartsWith(TestCommand.CollectorOfCoverlet, StringComparison.OrdinalIgnoreCase));

    public bool Has(string option) => arguments.Contains(option);

    public bool HasLogger(string name) =>
        ValuesOf("--logger", "-l")
            .Any(logger => TestPlan.KindOf(logger).Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The folders that they, or the settings files that they name, send reports to.</summary>
    public IEnumerable<string> Places()
    {
        var logFiles = arguments.SelectMany(argument => LogFile().Matches(argument))
            .Select(match => match.Groups["path"].Value)
            .Where(Path.IsPathRooted);
        var files = logFiles.Concat(ValuesOf("--coverage-output", "--diag"));
        return
        [
            .. ValuesOf("--results-directory").Select(FullPath),
            .. files.Select(file => Path.GetDirectoryName(FullPath(file)) ?? file),
            .. SettingsFiles.SelectMany(RunSettings.ResultsFolders),
        ];
    }

    private string FullPath(string path) => Path.GetFullPath(path, root);

    private IEnumerable<string> ValuesOf(params string[] names)
    {
        for (var index = 0; index < arguments.Count; index++)
        {
            var parts = arguments[index].Split(['=', ':'], 2);
            if (names.Contains(parts[0])
                && (parts.ElementAtOrDefault(1) ?? arguments.ElementAtOrDefault(index + 1)) is { Length: > 0 } value)
            {
                yield return value;
            }
        }
    }

    [GeneratedRegex("LogFile(Name|Path)=(?<path>[^;]+)", RegexOptions.IgnoreCase)]
    private static partial Regex LogFile();
}
