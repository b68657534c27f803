using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using BoatTools.Options;
using BoatTools.Planning;

namespace BoatTools.DotNet.Tests;

/// <summary>Which frameworks a test step runs, and which reports it leaves where.</summary>
internal sealed class TestPlan
{
    private const string CoverageExtension = ".cobertura.xml";

    private readonly TargetStep _step;
    private readonly ProjectNode _project;

    public TestPlan(TargetStep step, ProjectNode project, DotNetRun run, RunContext context)
    {
        _step = step;
        _project = project;
        Options = OptionSchema.Bind<TestOptions>(step.Options);
        Arguments = new TestArguments(run.SettingsOf(step).Arguments, run.MSBuild.Root);
        HasCoverage = Options.Coverage ?? run.PlansCoverage;

        // A recipe's reports are a default, which gives way to those that the repository has set up.
        IsPresetsFolder = step.Options["resultsDirectory"].Origin() is { } origin
            && context.Build.Settings.Presets.ContainsKey(origin.Source);
        var givesWay = IsPresetsFolder && (Arguments.ChoosesReports || project.Evaluation.Kind.ChoosesTestReports);
        var hasWishes = Options.ResultsDirectory is not null || Options.Loggers.Count > 0;
        var wantsReports = HasCoverage || (hasWishes && !givesWay);
        var projectsOwn = Path.Join(Path.GetDirectoryName(project.Variant.File), "TestResults");
        if (wantsReports && Arguments.ResultsFolder is null)
        {
            Folder = Path.GetFullPath(Options.ResultsDirectory ?? projectsOwn, run.MSBuild.Root);
        }
        else if (HasCoverage)
        {
            throw new BoatException(
                $"'{step.Target}' measures coverage, so it needs its --results-directory as the option 'resultsDirectory'.");
        }
    }

    public TestOptions Options { get; }

    public TestArguments Arguments { get; }

    public bool HasCoverage { get; }

    /// <summary>Whether the user may not know that all projects share <see cref="Folder"/>.</summary>
    public bool IsPresetsFolder { get; }

    /// <summary>Where the reports go. Null leaves them to the project and the step's arguments.</summary>
    public string? Folder { get; }

    /// <summary>Whether the command must be told each framework, as opposed to running them all or its one.</summary>
    public bool GoesByFramework =>
        _project.Evaluation.Frameworks.Count > 1
        && !Arguments.NamesFramework
        && (_step.Part is not null || Folder is not null);

    /// <summary>
    /// The builds to test. Properties may give the project other frameworks than were planned, and the last part then
    /// takes those that have no step.
    /// </summary>
    public IReadOnlyList<FrameworkBuild> Builds
    {
        get
        {
            var all = _project.Evaluation.Frameworks;
            if (_step is not { Part: { } part, Target.Parts.Names: var planned })
            {
                return all;
            }

            var isLast = part == planned[^1];
            if (!GoesByFramework)
            {
                return isLast ? all : [];
            }

            return [.. all.Where(build => build.Selector == part || (isLast && !planned.Contains(build.Selector)))];
        }
    }

    /// <summary>The builds that each get a command of their own.</summary>
    public IEnumerable<FrameworkBuild> Commands => GoesByFramework ? Builds : Builds.Take(1);

    public IEnumerable<string> CoverageFiles => HasCoverage ? Commands.Select(CoverageFileOf) : [];

    /// <summary>
    /// The full paths of the reports that are asked for. A run leaves none of them from an earlier one.
    /// </summary>
    public IEnumerable<string> NamedReports
    {
        get
        {
            var ofLoggers = Commands.SelectMany(
                _ => Options.Loggers,
                (build, logger) => Path.Join(Folder, FileOf(build, logger)));
            return Folder is null ? [] : ofLoggers.Concat(CoverageFiles);
        }
    }

    public static string KindOf(string logger) => logger.Split(';')[0];

    public string FileOf(FrameworkBuild build, string logger)
    {
        var kind = KindOf(logger);
        return kind is "trx" or "html" ? $"{NameOf(build)}.{kind}" : $"{NameOf(build)}.{kind}.xml";
    }

    public string CoverageFileOf(FrameworkBuild build) => Path.Join(Folder, NameOf(build) + CoverageExtension);

    /// <summary>What the names of a build's reports start with.</summary>
    public string NameOf(FrameworkBuild build)
    {
        var name = FileNames.Of(_step.Target, usualName: "test");
        var framework = GoesByFramework ? build.Selector : Options.Framework;
        return framework is null ? name : $"{name}.{framework}";
    }
}
