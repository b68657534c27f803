using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// <c>dotnet:test</c>. The runner is a process of its own, so that the tests of several projects can run side by side.
/// </summary>
internal sealed partial class TestExecutor : DotNetExecutor<TestOptions>
{
    protected override async Task<Footprint> FootprintAsync(TestOptions options, MSBuildStep step, OutputSet declared)
    {
        var places = PlacesIn(step.Settings.Arguments, step);
        var settingsFiles = SettingsIn(step.Settings.Arguments, step);
        var inSettings = settingsFiles.SelectMany(ResultsFolderIn);

        // The testing platform's own default lies in the working folder.
        var platformDefault = step.Context.FullPath("TestResults");
        places = [.. step.Evaluation.Folders.TestReports, .. places, .. inSettings, platformDefault];
        var obstacle = step.WhyWithBuild(options.NoBuild)
            ?? step.Evaluation.CustomTargets.InTest
            ?? Obstacles.ToWriting(places, step.Root);
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: false);
        key.Add("the outputs of its build", step.Run.Fingerprints.Whole(step.Project));
        var hasCompany = step.Context.Run.Scope.IsParallel
            && step.Context.Run.Plan.Steps.Count(other => other.Target?.Executor == DotNetExecutors.Test) > 1;
        return new ReportFootprint(step, places, step.DeclaredOutputs(declared), hasCompany)
        {
            KeyParts = key.Parts,
            InputFiles = [.. key.Files, .. settingsFiles.Select(step.Relative)],
        };
    }

    protected override async Task<ExecutorResult> RunAsync(TestOptions options, MSBuildStep step)
    {
        if (!await step.EnsureBuiltAsync(options.NoBuild))
        {
            return step.ResultOf(succeeded: false, "build");
        }

        if (step.Context.Target.IsInferred && step.Evaluation.Kind.IsTest != true)
        {
            step.Context.Log.Warning(
                $"{step.Project.Name} is no test project in this configuration, so there is nothing to test.");
            return ExecutorResult.Success;
        }

        var project = Switch("--project", UsesTestingPlatform(step.Context));
        return await step.RunCommandAsync(
            ["test", .. project, step.Project.Variant.File, "--no-build", .. Tool.Value("--filter", options.Filter)]);
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(TestOptions options, ExecutorContext context) =>
        DotNetCommand.RunOnSolutionAsync(
            context,
            UsesTestingPlatform(context) ? "test --solution" : "test",
            [.. Switch("--no-build", options.NoBuild), .. Tool.Value("--filter", options.Filter)]);

    private static bool UsesTestingPlatform(ExecutorContext context)
    {
        for (var folder = context.Workspace.Root; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (JsonParser.ReadObject(new DiskFiles(folder), "global.json", new Faults()) is { } json)
            {
                return "Microsoft.Testing.Platform".Equals(
                    json.SelectToken("test.runner")?.ToText(),
                    StringComparison.OrdinalIgnoreCase);
            }
        }

        return false;
    }

    private static List<string> PlacesIn(IReadOnlyList<string> arguments, MSBuildStep step)
    {
        var logFiles = arguments.SelectMany(argument => LogFile().Matches(argument))
            .Select(match => match.Groups["path"].Value)
            .Where(Path.IsPathRooted);
        var files = logFiles.Concat(ValuesOf(arguments, "--coverage-output", "--diag"));
        var named = ValuesOf(arguments, "--results-directory").Select(step.Context.FullPath);
        return [.. named, .. files.Select(file => Path.GetDirectoryName(step.Context.FullPath(file)) ?? file)];
    }

    private static List<string> SettingsIn(IReadOnlyList<string> arguments, MSBuildStep step) =>
        [.. ValuesOf(arguments, "--settings", "-s", "--config-file").Select(step.Context.FullPath).Where(File.Exists)];

    private static IEnumerable<string> ResultsFolderIn(string settingsFile) =>
        ResultsDirectory().Matches(File.ReadAllText(settingsFile))
            .Select(match => match.Groups["path"].Value.Trim().Replace('\\', '/'))
            .Select(path => Path.GetFullPath(path, Path.GetDirectoryName(settingsFile) ?? settingsFile));

    private static IEnumerable<string> ValuesOf(IReadOnlyList<string> arguments, params string[] names)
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

    [GeneratedRegex("<ResultsDirectory>(?<path>[^<]+)<")]
    private static partial Regex ResultsDirectory();
}
