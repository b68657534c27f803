using BoatTools.DotNet.Projects;
using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Tests;

/// <summary>
/// <c>dotnet:test</c>. The runner is a process of its own, so that the tests of several projects can run side by side.
/// </summary>
internal sealed class TestExecutor : DotNetExecutor<TestOptions>
{
    protected override async Task<Footprint> FootprintAsync(TestOptions options, MSBuildStep step, OutputSet declared)
    {
        var plan = PlanOf(step);

        // The testing platform's own default lies in the working folder.
        var folder = plan.Folder ?? step.Context.FullPath("TestResults");
        List<string> places = [.. step.Evaluation.Folders.TestReports, .. plan.Arguments.Places(), folder];
        var obstacle = step.WhyWithBuild(options.NoBuild)
            ?? step.Evaluation.CustomTargets.InTest
            ?? Obstacles.ToWriting(places, step.Root);
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: false);
        key.Add("the outputs of its build", step.Run.Fingerprints.Whole(step.Project));
        key.Add("the frameworks", string.Join(' ', plan.Builds.Select(build => build.Selector)));

        // A coverage report names the sources by their full paths.
        key.Add("the checkout that coverage is measured in", plan.HasCoverage ? step.Root : "");
        return new ReportFootprint(step, plan.Builds, places, step.DeclaredOutputs(declared))
        {
            NamedReports = [.. plan.NamedReports.Select(step.Relative)],
            KeyParts = key.Parts,
            InputFiles = [.. key.Files, .. plan.Arguments.SettingsFiles.Select(step.Relative)],
        };
    }

    protected override async Task<ExecutorResult> RunAsync(TestOptions options, MSBuildStep step)
    {
        var plan = PlanOf(step);
        foreach (var earlier in plan.NamedReports.Where(File.Exists))
        {
            Patiently.Delete(earlier);
        }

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

        var failures = new List<string>();
        foreach (var build in plan.Commands)
        {
            if (await new TestCommand(step, plan, build).RunAsync() is { Error: { } error })
            {
                failures.Add(error);
            }
        }

        return failures.Count == 0
            ? ExecutorResult.Success
            : ExecutorResult.Failure(string.Join(Environment.NewLine, failures));
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(TestOptions options, ExecutorContext context)
    {
        var isNative = TestingPlatform.IsChosen(context.Workspace.Root);
        string[] reports =
        [
            .. options.Loggers.SelectMany(logger => Tool.Value("--logger", logger)),
            .. Tool.Value("--collect", options.Coverage == true ? TestCommand.CollectorOfTestSdk : null),
        ];
        if (isNative && reports.Length > 0)
        {
            context.Log.Warning("For a whole solution on the testing platform, only 'args' can ask for reports.");
        }

        var hasFolder = new TestArguments(options.Args, context.Workspace.Root).ResultsFolder is not null;
        string[] switches =
        [
            .. Switch("--no-build", options.NoBuild),
            .. Tool.Value("--filter", options.Filter),
            .. Tool.Value("--results-directory", hasFolder ? null : options.ResultsDirectory),
            .. isNative ? [] : reports,
        ];
        return DotNetCommand.RunOnSolutionAsync(context, isNative ? "test --solution" : "test", switches);
    }

    private static TestPlan PlanOf(MSBuildStep step) =>
        new(step.Context.Step, step.Project, step.Run, step.Context.Run);
}
