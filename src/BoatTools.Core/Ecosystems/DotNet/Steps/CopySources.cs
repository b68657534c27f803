using BoatTools.Files;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>Names the originals of a build's copies in a way that holds on every machine.</summary>
internal sealed class CopySources(string root, IReadOnlyList<string> packageRoots)
{
    private const string PackagesToken = "{packages}/";

    /// <summary>
    /// The full path that a name stands for; null for one that leaves the workspace and the packages.
    /// </summary>
    public string? Locate(string name)
    {
        var isInPackage = name.StartsWith(PackagesToken, StringComparison.Ordinal);
        var path = WorkspacePath.Normalize(isInPackage ? name[PackagesToken.Length..] : name);
        if (WorkspacePath.Escapes(path) || path.Split('/').Contains(".git", StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        return isInPackage
            ? packageRoots.Select(folder => Path.GetFullPath(path, folder)).FirstOrDefault(File.Exists)
            : Path.GetFullPath(path, root);
    }

    /// <summary>
    /// The entry for a file that the build says it copies; null where its content must be stored instead.
    /// </summary>
    /// <param name="found">The file in the output folder.</param>
    /// <param name="candidates">All that MSBuild copies to that place.</param>
    /// <param name="run">The run.</param>
    public OutputEntry? Describe(StampedPath found, List<CopiedFile> candidates, RunTrace run)
    {
        var present = run.Describe(found);
        var same = candidates.FindLast(
            candidate => run.Hashes.Of(WorkspacePath.From(root, candidate.Source)) == present.Content);
        var copy = same ?? candidates[^1];
        if (NameOf(copy.Source) is not { } name
            || FileStamp.Of(copy.Source).Kind != FileKind.File
            || (same is null && run.Wrote(found)))
        {
            return null;
        }

        // MSBuild has gone by the times and kept an outdated copy. One that somebody else has written to stays.
        if (same is null && (!copy.KeepsNewer || run.Owns(found)))
        {
            File.Copy(copy.Source, Path.Join(root, found.Path), overwrite: true);
        }

        var original = run.Describe(new StampedPath(WorkspacePath.From(root, copy.Source), FileStamp.Of(copy.Source)));
        var role = copy.KeepsNewer ? OutputRole.Seed : OutputRole.Copy;
        return original with { Path = found.Path, Role = role, Source = name };
    }

    private string? NameOf(string file)
    {
        if (packageRoots.FirstOrDefault(folder => Fingerprints.IsIn(file, folder)) is { } packages)
        {
            return PackagesToken + WorkspacePath.From(packages, file);
        }

        var path = WorkspacePath.From(root, file);
        return Locate(path) is null ? null : path;
    }
}
