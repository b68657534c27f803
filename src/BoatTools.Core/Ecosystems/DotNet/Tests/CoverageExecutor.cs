using System.Xml.Linq;
using BoatTools.DotNet.Projects;
using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Options;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.DotNet.Tests;

/// <summary><c>dotnet:coverage</c>: merges the coverage of the test steps before it, through ReportGenerator.</summary>
internal sealed class CoverageExecutor : Executor<CoverageOptions>
{
    private const string Package = "dotnet-reportgenerator-globaltool";

    internal override async Task<Footprint> FootprintAsync(ExecutorContext context, OutputSet declared)
    {
        var folder = context.FullPath(OptionSchema.Bind<CoverageOptions>(context.Options).Output);
        var tests = await TestsBeforeAsync(context);
        var projects = ProjectNode.Closure(tests.ConvertAll(test => test.Project));
        var files = tests.SelectMany(test => test.Reports).Concat(projects.SelectMany(node => node.Evaluation.Sources));
        var outputs = new OutputSet([new Glob("", Relative(folder)), .. declared.Included], []);
        return new Footprint(outputs)
        {
            // Whether it may pass without tests depends on the selection, which is no part of a key.
            Obstacle = tests.Count == 0
                ? "no tests come before it"
                : Obstacles.ToWriting([folder], context.Workspace.Root),
            InputFiles = [.. files.Select(Relative).Distinct().Order(StringComparer.Ordinal)],
            AnswersFor = _ => true,
        };

        string Relative(string file) => WorkspacePath.From(context.Workspace.Root, file);
    }

    protected override async Task<ExecutorResult> ExecuteAsync(CoverageOptions options, ExecutorContext context)
    {
        var tests = await TestsBeforeAsync(context);
        var expected = tests.SelectMany(test => test.Reports).ToList();
        var reports = expected.FindAll(File.Exists);
        if (reports.Count == 0)
        {
            return WithoutReports(options, context);
        }

        foreach (var missing in expected.Except(reports))
        {
            context.Log.Warning($"The tests have not written {Path.GetFileName(missing)}, so it is left out.");
        }

        var testAssemblies = tests.SelectMany(test => test.Project.Evaluation.Frameworks)
            .Select(build => Path.GetFileNameWithoutExtension(build.Assembly))
            .Distinct();
        var folder = context.FullPath(options.Output);
        var generator = await InstallAsync(options.ToolVersion, context);
        var result = await generator.RunAsync(
        [
            $"-reports:{string.Join(';', reports)}",
            $"-targetdir:{folder}",
            "-reporttypes:Html;Cobertura",
            $"-assemblyfilters:{string.Join(';', testAssemblies.Select(name => $"-{name}"))}",
            "-verbosity:Warning",
            .. options.Args,
        ]);
        return result.Succeeded ? Judge(Path.Join(folder, "Cobertura.xml"), options, context) : result;
    }

    private static ExecutorResult WithoutReports(CoverageOptions options, ExecutorContext context)
    {
        // A selection may leave no tests. A repository without any cannot meet a threshold.
        var isSelected = Array.Exists(["affected", "projects", "exclude", "shard"], context.Run.Scope.Flags.Has);
        var hasNoTests = context.Step.Earlier().Any(step => step is GroupStep { TargetName: "test", Needs: [] });
        if (hasNoTests && (isSelected || options.Threshold is null))
        {
            context.Log.Information("No tests have run, so there is no coverage to report.");
            return ExecutorResult.Success;
        }

        return ExecutorResult.Failure("No dotnet:test step before this one has written a coverage report.");
    }

    private static ExecutorResult Judge(string report, CoverageOptions options, ExecutorContext context)
    {
        var totals = XElement.Load(report);
        var covered = (long?)totals.Attribute("lines-covered") ?? 0;
        var all = (long?)totals.Attribute("lines-valid") ?? 0;

        // Rounded down, so that a figure below the threshold never looks as if it met it.
        var percentage = all == 0 ? 0 : covered * 100.0 / all;
        var summary = FormattableString.Invariant(
            $"The tests cover {covered} of {all} lines, {Math.Floor(percentage * 10) / 10:0.0}%.");
        context.Log.Information($"{summary} See {options.Output}/index.html.");
        return percentage < options.Threshold
            ? ExecutorResult.Failure(FormattableString.Invariant($"{summary} The threshold is {options.Threshold}%."))
            : ExecutorResult.Success;
    }

    private static async Task<List<Tested>> TestsBeforeAsync(ExecutorContext context)
    {
        var run = await DotNetRun.OfAsync(context);
        var tests = new List<Tested>();
        foreach (var step in context.Step.Earlier().OfType<TargetStep>().Where(IsTestOfProject))
        {
            var project = await run.Projects.GetAsync(run.SettingsOf(step), () => [], DotNetRun.JobOf(context));
            if (project.Evaluation.Kind.IsTest != false)
            {
                tests.Add(new Tested(project, [.. new TestPlan(step, project, run, context.Run).CoverageFiles]));
            }
        }

        return tests;

        bool IsTestOfProject(TargetStep step) =>
            DotNetExecutors.Of(step) == DotNetExecutors.Test
            && !ProjectFiles.IsSolutionOrFilter(run.SettingsOf(step).File);
    }

    // From the workspace's own feeds, and into its state, so that neither the machine nor a tool manifest changes.
    private static async Task<Tool> InstallAsync(string version, ExecutorContext context)
    {
        var root = context.Workspace.Root;
        var folder = Path.Join(StateFolder.Create(root, "tools"), $"reportgenerator-{version}");
        var program = Path.Join(folder, OperatingSystem.IsWindows() ? "reportgenerator.exe" : "reportgenerator");
        if (!File.Exists(program))
        {
            var dotnet = new Tool(context, "dotnet");
            var answer = await dotnet.ReadAsync(
                "tool",
                "install",
                Package,
                "--version",
                version,
                "--tool-path",
                folder);
            if (!File.Exists(program))
            {
                dotnet.Show(answer);
                throw new BoatException($"{Package} {version} could not be installed from the workspace's feeds.");
            }
        }

        return new Tool(context, program);
    }

    private sealed record Tested(ProjectNode Project, List<string> Reports);
}
