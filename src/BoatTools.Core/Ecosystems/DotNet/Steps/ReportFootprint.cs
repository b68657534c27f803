using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// The reports of one project's tests. Other projects may write to the same folder, and no runner deletes a report.
/// </summary>
/// <param name="step">The step.</param>
/// <param name="places">The folders that the project and the arguments send reports to.</param>
/// <param name="declared">The outputs that the user has declared.</param>
/// <param name="hasCompany">Whether other tests may run at the same time.</param>
internal sealed partial class ReportFootprint(
    MSBuildStep step,
    IEnumerable<string> places,
    IEnumerable<Glob> declared,
    bool hasCompany)
    : Footprint(new OutputSet([.. places.Select(place => PatternFor(place, step)), .. declared], []))
{
    private readonly long _started = FileStamp.Now;

    // The tests run from the output folders, and other projects may report to the same folder at the same time.
    public override IReadOnlyList<string> Places =>
        [.. step.Evaluation.Frameworks.Select(build => step.Relative(build.OutputFolder))];

    public override bool KnowsItsFiles => true;

    public override bool Tolerates(string path) => true;

    public override bool MayRemove(string path) => false;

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

    private bool MayBeAnothers(string path) => hasCompany && !IsPrivate(path);

    private bool IsPrivate(string path) =>
        step.Evaluation.Frameworks.Select(build => build.OutputFolder)
            .Append(Path.Join(Path.GetDirectoryName(step.Evaluation.File), "TestResults"))
            .Any(folder => WorkspacePath.Contains(step.Relative(folder), path));

    private bool IsStrayReport(string file) =>
        FileStamp.Of(file) is { Kind: FileKind.File } stamp
            && stamp.Modified >= _started
            && !Outputs.Contains(step.Relative(file));

    [GeneratedRegex(@"(?<=[ '""])([A-Za-z]:\\|/)[^\r\n'""\0]+\.(trx|xml|json|html|info|coverage|md)(?=['""\s])")]
    private static partial Regex PrintedFile();
}
