using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// The outputs of one project's build. An entry holds what a clean build gives, by MSBuild's own lists. What the build
/// only copies is noted as a copy, so that a hit takes it from the library or package as that is now.
/// </summary>
internal sealed class BuildFootprint(MSBuildStep step, IEnumerable<Glob> declared) : Footprint(Scope(step, declared))
{
    private readonly IReadOnlyList<FrameworkBuild> _builds = step.Evaluation.Frameworks;
    private readonly CopySources _sources = new(step.Root, step.Evaluation.Folders.PackageRoots);
    private HashSet<string>? _listed;
    private bool _isFromScratch;

    /// <summary>What the build has reported.</summary>
    public IReadOnlyList<CopiedFile> Copies { get; set; } = [];

    public override bool MayHoldCheckoutPath => true;

    public override bool KnowsItsFiles => true;

    public override IReadOnlyList<string> Places =>
        [.. Outputs.Included.Where(glob => !PackFootprint.IsForPackages(glob)).Select(glob => glob.Base)];

    public static bool IsPackage(string path) => path.EndsWith("nupkg", StringComparison.Ordinal);

    /// <summary>
    /// Whether a folder inside the output folder is for publishing, for tests, or for another runtime's build.
    /// </summary>
    public static bool IsAnothersFolder(string folder, FrameworkBuild build) =>
        Path.GetFileName(folder) is "publish" or "TestResults"
            || File.Exists(Path.Join(folder, Path.GetFileName(build.Assembly)));

    // MSBuild removes a file only if its own list has it.
    public override bool Tolerates(string path) => !(_listed ??= Listed()).Contains(path) || IsPackage(path);

    public override bool MayRemove(string path) => !IsPackage(path);

    public override string? Locate(string source, string root) => _sources.Locate(source);

    public override void AfterHit(IReadOnlyList<OutputEntry> entries, string root) =>
        PackFootprint.MarkAsNewest(entries, root);

    public override void BeforeRun(Ledger ledger, FileHashes hashes)
    {
        var made = ledger.Owned.Values.Where(entry => !entry.IsCopy && !IsPackage(entry.Path))
            .Select(entry => At(entry.Path))
            .ToList();
        _isFromScratch = step.Evaluation.Kind.PacksOnBuild
            || ledger.Basis != Basis
            || !made.TrueForAll(found => ledger.Owns(found, hashes));
        if (!_isFromScratch)
        {
            return;
        }

        Intermediates.Outdate(step.Project);

        // Only by its absence will a package's target show whether it still makes such a file.
        var listed = Listed();
        foreach (var found in made)
        {
            if (IsInOutputFolder(found.Path) && !listed.Contains(found.Path) && ledger.Owns(found, hashes))
            {
                Patiently.Delete(Path.Join(step.Root, found.Path));
            }
        }
    }

    public override Harvest Collect(RunTrace run)
    {
        var listed = Listed();
        var copies = Copies.ToLookup(DestinationOf);
        var entries = new List<OutputEntry>();
        foreach (var found in run.Files.Where(found => found.Stamp.Kind != FileKind.Folder))
        {
            // A copy of what the build itself makes, such as its program's host, cannot be made before that is back.
            var originals = copies[found.Path].Where(original => !Outputs.Contains(step.Relative(original.Source)))
                .ToList();
            if (originals.Count > 0 && _sources.Describe(found, originals, run) is { } copy)
            {
                entries.Add(copy);
            }
            else if (_builds.Any(build => step.Relative(build.FileList) == found.Path))
            {
                entries.Add(run.Describe(found).AsRelocated(step.Root));
            }
            else if (listed.Contains(found.Path) || copies.Contains(found.Path) || IsUnlistedOutput(found, run))
            {
                var entry = run.Describe(found);
                entries.Add(CheckoutPath.IsMapForCoverage(found.Path) ? entry.AsRelocated(step.Root) : entry);
            }
            else if (IsInOutputFolder(found.Path) && !IsPackage(found.Path) && run.Owns(found))
            {
                Patiently.Delete(Path.Join(step.Root, found.Path));
            }
            else if (MayBeOfEarlierBuild(found))
            {
                entries.Add(run.Describe(found) with { Role = OutputRole.Found });
            }
        }

        var holdsCheckoutPath = entries.Exists(entry => CheckoutPath.IsIn(entry, step.Root));
        return new Harvest(entries) { HoldsCheckoutPath = holdsCheckoutPath };
    }

    private static OutputSet Scope(MSBuildStep step, IEnumerable<Glob> declared)
    {
        var evaluation = step.Evaluation;
        var builds = evaluation.Frameworks;
        var places = builds
            .SelectMany(build => build.OtherOutputs.Append(build.OutputFolder).Append(build.IntermediateFolder));
        var packages = evaluation.Kind.PacksOnBuild
            ? [PackFootprint.Packages(step.Relative(evaluation.Folders.PackageOutput))]
            : Array.Empty<Glob>();
        var others = builds
            .SelectMany(build => new[] { build.PublishFolder, Path.Join(build.OutputFolder, "TestResults") })
            .Where(folder => builds.Any(build => Fingerprints.IsIn(folder, build.OutputFolder)));
        return new OutputSet(
            [.. places.Distinct().Select(Literal), .. packages, .. declared],
            [.. others.Distinct().Select(Literal)]);

        Glob Literal(string place) => new("", step.Relative(place));
    }

    private StampedPath At(string path) => new(path, FileStamp.Of(Path.Join(step.Root, path)));

    private HashSet<string> Listed() => [.. _builds.SelectMany(Fingerprints.Listed).Select(step.Relative)];

    private string DestinationOf(CopiedFile copy) =>
        WorkspacePath.Combine(
            step.Relative(_builds.First(build => build.Selector == copy.Framework).OutputFolder),
            copy.Destination);

    private bool IsInOutputFolder(string path) =>
        _builds.Any(build => WorkspacePath.Contains(step.Relative(build.OutputFolder), path));

    private bool IsUnlistedOutput(StampedPath found, RunTrace run)
    {
        if (IsPackage(found.Path))
        {
            return run.Wrote(found) && PrintedPaths.Names(run, found);
        }

        if (IsInOutputFolder(found.Path))
        {
            return MayBeUnlisted(found.Path)
                && (run.Wrote(found) || (!_isFromScratch && run.Owns(found) && !run.Ledger.Owned[found.Path].IsCopy));
        }

        var folder = WorkspacePath.Parent(found.Path);
        var isGeneratedSource = _builds.Any(build => folder == step.Relative(build.IntermediateFolder))
            && Path.GetExtension(found.Path) is ".cs" or ".vb" or ".fs";
        return !Intermediates.IsOfThisMachine(found.Path, step.Evaluation)
            && (isGeneratedSource || run.Wrote(found) || run.Owns(found));
    }

    private bool MayBeUnlisted(string path) =>
        step.Evaluation.CustomTargets.HasTrusted
            || (step.Evaluation.Packages.Count > 0 && Path.GetExtension(path) is ".dll" or ".pdb" or ".exe");

    /// <summary>
    /// Whether a package's target may have skipped a file, because a build without BoatTools had made it.
    /// </summary>
    private bool MayBeOfEarlierBuild(StampedPath found)
    {
        var folders = WorkspacePath.Ancestry(WorkspacePath.Parent(found.Path))
            .Select(folder => Path.GetFullPath(folder, step.Root));
        var isAnothers = _builds.Any(build =>
            folders.Any(folder => Fingerprints.IsIn(folder, build.OutputFolder) && IsAnothersFolder(folder, build)));
        return IsInOutputFolder(found.Path) && !IsPackage(found.Path) && MayBeUnlisted(found.Path) && !isAnothers;
    }
}
