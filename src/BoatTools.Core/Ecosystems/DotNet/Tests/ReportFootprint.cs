using System.Text.RegularExpressions;
using BoatTools.DotNet.Steps;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Tests;

/// <summary>
/// The reports of one project's tests. Other projects may write to the same folder, and only a report that the
/// step names itself is ever deleted.
/// </summary>
/// <param name="step">The step.</param>
/// <param name="builds">The builds that it tests.</param>
/// <param name="places">The folders that the project and the arguments send reports to.</param>
/// <param name="declared">The outputs that the user has declared.</param>
internal sealed partial class ReportFootprint(
    MSBuildStep step,
    IReadOnlyList<FrameworkBuild> builds,
    IEnumerable<string> places,
    IEnumerable<Glob> declared)
    : Footprint(new OutputSet([.. places.Select(place => PatternFor(place, step)), .. declared], []))
{
    private readonly long _started = FileStamp.Now;

    // Whether other tests may run at the same time.
    private readonly bool _hasCompany = step.Context.Run.Scope.IsParallel
        && step.Context.Run.Plan.Steps.Count(other => DotNetExecutors.Of(other) == DotNetExecutors.Test) > 1;

    /// <inheritdoc cref="TestPlan.NamedReports"/>
    public required IReadOnlyList<string> NamedReports { get; init; }

    /// <summary>The files that are known to be the step's own.</summary>
    public HashSet<string> Delivered { get; } = [];

    // The tests run from the output folders, and other projects may report to the same folder at the same time.
    public override IReadOnlyList<string> Places => [.. builds.Select(build => step.Relative(build.OutputFolder))];

    public override bool KnowsItsFiles => true;

    public override bool Tolerates(string path) => true;

    public override bool MayRemove(string path) => NamedReports.Contains(path);

    public override Harvest Collect(RunTrace run)
    {
        var written = run.Files.Where(found => found.Stamp.Kind != FileKind.Folder && run.Wrote(found));
        var own = written.Where(found => !MayBeAnothers(found.Path) || IsPrinted(found, run));
        var stray = PrintedFile()
            .Matches(run.Log.Value)
            .Select(match => match.Value.TrimEnd())
            .Distinct()
            .FirstOrDefault(IsStrayReport);
        var obstacle = stray is null ? null : $"it wrote {stray}, which is not among its outputs";
        return new Harvest([.. own.Select(run.Describe)]) { Obstacle = obstacle };
    }

    // A folder that holds sources can only have reports at its top.
    private static Glob PatternFor(string place, MSBuildStep step)
    {
        var folder = step.Relative(place);
        var holdsProject = WorkspacePath.Contains(folder, step.Relative(step.Evaluation.File));
        return new Glob(holdsProject ? "*.{trx,xml,json,html,info,coverage}" : "", folder);
    }

    // Each run's attachments have the same names, in a folder of their own.
    private bool IsPrinted(StampedPath found, RunTrace run) =>
        run.Log.Value.Replace('\\', '/')
            .Contains(Path.Join(step.Root, found.Path).Replace('\\', '/'), StringComparison.Ordinal);

    private bool MayBeAnothers(string path) => _hasCompany && !Delivered.Contains(path) && !IsPrivate(path);

    // The steps for a project's frameworks share its TestResults.
    private bool IsPrivate(string path)
    {
        var folders = builds.Select(build => build.OutputFolder).ToList();
        if (step.Context.Step.Part is null)
        {
            folders.Add(Path.Join(Path.GetDirectoryName(step.Evaluation.File), "TestResults"));
        }

        return folders.Exists(folder => WorkspacePath.Contains(step.Relative(folder), path));
    }

    private bool IsStrayReport(string file) =>
        FileStamp.Of(file) is { Kind: FileKind.File } stamp
            && stamp.Modified >= _started
            && !Outputs.Contains(step.Relative(file));

    [GeneratedRegex(@"(?<=[ '""])([A-Za-z]:\\|/)[^\r\n'""\0]+\.(trx|xml|json|html|info|coverage|md)(?=['""\s])")]
    private static partial Regex PrintedFile();
}
