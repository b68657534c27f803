using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>The packages of one project. Their folder may be a feed, so nothing in it is ever deleted.</summary>
internal sealed class PackFootprint(MSBuildStep step, string folder, IEnumerable<Glob> declared)
    : Footprint(new OutputSet([Packages(step.Relative(folder)), .. declared], []))
{
    private const string Pattern = "*.{nupkg,snupkg}";

    // Other projects may pack into the folder at the same time.
    public override IReadOnlyList<string> Places =>
    [
        $"{step.Relative(folder)}/{step.Evaluation.PackageId}.nupkg",
        .. Outputs.Included.Where(glob => !IsForPackages(glob)).Select(glob => glob.Base),
    ];

    public static Glob Packages(string folder) => new(Pattern, folder);

    public static bool IsForPackages(Glob glob) => glob.ToString().EndsWith(Pattern, StringComparison.Ordinal);

    /// <summary>Of the versions in a folder, <c>nuget:publish</c> takes the one that was packed last.</summary>
    public static void MarkAsNewest(IReadOnlyList<OutputEntry> entries, string root)
    {
        foreach (var package in entries.Where(entry => BuildFootprint.IsPackage(entry.Path) && !entry.IsCopy))
        {
            File.SetLastWriteTimeUtc(Path.Join(root, package.Path), DateTime.UtcNow);
        }
    }

    public override bool KnowsItsFiles => true;

    public override bool Tolerates(string path) => true;

    public override bool MayRemove(string path) => false;

    public override void AfterHit(IReadOnlyList<OutputEntry> entries, string root) => MarkAsNewest(entries, root);

    public override Harvest Collect(RunTrace run)
    {
        var written = run.Files.Where(found => found.Stamp.Kind != FileKind.Folder && run.Wrote(found));
        var made = written.Where(found => !BuildFootprint.IsPackage(found.Path) || PrintedPaths.Names(run, found))
            .Select(run.Describe)
            .ToList();
        var isMissing = step.Evaluation.Kind.IsPackable && !made.Exists(entry => BuildFootprint.IsPackage(entry.Path));
        return new Harvest(made) { Obstacle = isMissing ? $"it made no package in {step.Relative(folder)}" : null };
    }
}
