using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;

namespace BoatTools.Caching;

/// <summary>Finds and hashes the files of an input group as they are now.</summary>
internal sealed class SnapshotReader(InputReader inputs, FileHashes hashes)
{
    private readonly FileWalker _walker = new(hashes.Root);

    public FileSnapshot Read(InputGroup group)
    {
        var paths = new HashSet<string>();
        foreach (var glob in group.OwnFiles)
        {
            paths.UnionWith(_walker.List(glob.Base, skips: folder => inputs.IsProjectRoot(folder) && folder != group.Project.Root)
                .Where(path => glob.Covers(path) && !group.ExcludesOwn(path)));
        }

        foreach (var glob in group.WorkspaceFiles.Concat(group.OutsideFiles.Where(glob => !glob.IsLiteral)))
        {
            paths.UnionWith(_walker.List(glob.Base).Where(path => glob.Covers(path) && group.Contains(path, null)));
        }

        // MSBuild reads a file that it knows by name whether git ignores it or not.
        foreach (var glob in group.IgnoredFiles.Concat(group.OutsideFiles.Where(glob => glob.IsLiteral)))
        {
            var mayEnter = group.IgnoredFiles.Contains(glob);
            paths.UnionWith(FolderScan.Under(hashes.Root, glob.Base, _ => mayEnter)
                .Where(found => found.Stamp.Kind != FileKind.Folder && glob.Covers(found.Path) && group.Contains(found.Path, null)).Select(found => found.Path));
        }

        var files = paths.Order(StringComparer.Ordinal).Select(path => Describe(path, [])).Concat(group.JsonFiles.Select(Describe));
        return new FileSnapshot(group, [.. files.Where(file => file.Stamp.Kind != FileKind.None)]);
    }

    public FileSnapshot.Entry Describe(string path) => Describe(path, []);

    private FileSnapshot.Entry Describe(string path, string[] openLinks)
    {
        var stamp = FileStamp.Of(Path.Combine(hashes.Root, path));
        return stamp.Kind switch
        {
            FileKind.File => new(path, stamp, (stamp.Mode & FileStamp.OwnerExecutes) == 0 ? hashes.Of(path, stamp) : $"{hashes.Of(path, stamp)} executable"),
            FileKind.Link => new(path, stamp, DescribeLink(path, openLinks)),
            _ => new(path, default(FileStamp) with { Kind = stamp.Kind }, stamp.Kind.ToString()),
        };
    }

    // A step sees what a link leads to, so that counts as well as the link.
    private string DescribeLink(string path, string[] openLinks)
    {
        var target = new FileInfo(Path.Combine(hashes.Root, path)).LinkTarget ?? "";
        var resolved = Path.IsPathRooted(target) ? WorkspacePath.From(hashes.Root, target) : WorkspacePath.Combine(WorkspacePath.Parent(path), target);
        var behind = openLinks.Contains(resolved) || Path.IsPathRooted(resolved) ? []
            : WorkspacePath.Escapes(resolved) ? FolderScan.Under(hashes.Root, resolved, _ => true).Where(found => found.Stamp.Kind != FileKind.Folder).Select(found => found.Path).Order(StringComparer.Ordinal).ToList()
            : _walker.List(resolved) is { Count: > 0 } listed ? listed
            : [resolved];
        return Digest.Of(behind.Select(file => $"{file[Math.Min(file.Length, resolved.Length)..]}\0{Describe(file, [.. openLinks, resolved]).Content}").Prepend(target));
    }

    private FileSnapshot.Entry Describe(JsonInput input)
    {
        var whole = Describe(input.Path);
        var json = JsonParser.ReadObject(new DiskFiles(hashes.Root), input.Path, new Faults());
        return json is null ? whole : whole with { Content = Digest.Of(input.Select(json)) };
    }
}
