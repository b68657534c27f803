using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Tests;

/// <summary>One <c>dotnet test</c> command, in the words of the project's runner.</summary>
internal sealed class TestCommand(MSBuildStep step, TestPlan plan, FrameworkBuild build)
{
    public const string CollectorOfCoverlet = "XPlat Code Coverage";
    public const string CollectorOfTestSdk = "Code Coverage;Format=cobertura";

    private readonly bool _isNative = TestingPlatform.IsChosen(step.Root);

    private bool IsBridged => !_isNative && step.Evaluation.Kind.IsBridgedToTestingPlatform;

    public async Task<ExecutorResult> RunAsync()
    {
        var failed = new FailedTests();
        if (plan.Folder is null)
        {
            return failed.Explain(await StartAsync([], failed.See));
        }

        using var reports = new TestReports(step, plan, build, plan.Folder);
        string[] wishes = _isNative || IsBridged ? await ForTestingPlatformAsync() : ForVSTest();
        ExecutorResult result;
        try
        {
            result = await StartAsync(
                ["--results-directory", reports.Scratch, .. wishes],
                line => reports.WithFinalPaths(failed.See(line)));
        }
        finally
        {
            // The dumps of tests that hang are wanted most when the step has been stopped.
            failed.Read(reports.Deliver());
        }

        return failed.Explain(result);
    }

    private Task<ExecutorResult> StartAsync(string[] ours, Func<string, string> onLine)
    {
        string[] command =
        [
            "test", .. _isNative ? ["--project"] : Array.Empty<string>(), step.Project.Variant.File, "--no-build",
            .. Tool.Value("--framework", plan.GoesByFramework ? build.Selector : null),
            .. Tool.Value("--filter", plan.Options.Filter),
        ];
        if (!IsBridged || ours.Length == 0)
        {
            return step.RunCommandAsync([.. command, .. ours], onLine: onLine);
        }

        return step.RunCommandAsync(command, plan.Arguments.HasSeparator ? ours : ["--", .. ours], onLine);
    }

    private string[] ForVSTest()
    {
        var loggers = plan.Options.Loggers.Where(logger => !plan.Arguments.HasLogger(TestPlan.KindOf(logger)));
        var hasCoverlet = step.Evaluation.Packages.Contains("coverlet.collector", StringComparer.OrdinalIgnoreCase);
        var collector = hasCoverlet ? CollectorOfCoverlet : CollectorOfTestSdk;
        return
        [
            .. loggers.SelectMany(logger => Tool.Value("--logger", WithFileName(logger))),
            .. Tool.Value("--collect", plan.HasCoverage && !plan.Arguments.CollectsCoverage ? collector : null),
        ];

        string WithFileName(string logger) =>
            logger.Contains(';') ? logger : $"{logger};LogFileName={plan.FileOf(build, logger)}";
    }

    private async Task<string[]> ForTestingPlatformAsync()
    {
        var offered = await TestingPlatform.OptionsOfAsync(build.Assembly, step.Context);
        var words = new List<string>();
        foreach (var kind in plan.Options.Loggers.Select(TestPlan.KindOf))
        {
            string[] spellings = [$"--report-{kind}", $"--report-xunit-{kind}"];
            if (Array.Find(spellings, offered.Contains) is not { } option)
            {
                step.Context.Log.Warning(
                    $"{step.Project.Name} writes no {kind} report, since none of its packages offers --report-{kind}.");
            }
            else if (!plan.Arguments.Has(option))
            {
                words.AddRange([option, $"{option}-filename", plan.FileOf(build, kind)]);
            }
        }

        return [.. words, .. plan.HasCoverage ? CoverageAmong(offered) : []];
    }

    private string[] CoverageAmong(HashSet<string> offered)
    {
        if (offered.Contains("--coverlet"))
        {
            return ["--coverlet", "--coverlet-output-format", "cobertura"];
        }

        if (offered.Contains("--coverage"))
        {
            var file = Path.GetFileName(plan.CoverageFileOf(build));
            return ["--coverage", "--coverage-output-format", "cobertura", "--coverage-output", file];
        }

        throw new BoatException(
            $"{step.Project.Name} cannot measure coverage. "
            + "Give it the package coverlet.MTP or Microsoft.Testing.Extensions.CodeCoverage.");
    }
}
