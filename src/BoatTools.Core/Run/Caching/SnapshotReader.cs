using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;

namespace BoatTools.Caching;

/// <summary>Finds and hashes the files of an input group as they are now.</summary>
internal sealed class SnapshotReader(InputReader inputs, FileHashes hashes, FileConventions conventions)
{
    private FileWalker _walker = new(hashes.Root, conventions);

    /// <summary>The ignore files may have changed.</summary>
    public void ForgetRules() => _walker = new FileWalker(hashes.Root, conventions);

    public bool Ignores(string path) => _walker.Ignores(path);

    public bool IgnoresFolder(string path) => _walker.IgnoresFolder(path);

    public FileSnapshot Read(InputGroup group)
    {
        var paths = new HashSet<string>();
        foreach (var seen in Candidates(group))
        {
            if (group.Counts(seen))
            {
                paths.Add(seen.Path);
            }
        }

        var files = paths.Order(StringComparer.Ordinal).Select(Describe).Concat(group.JsonFiles.Select(Describe));
        return new FileSnapshot(group, [.. files.Where(file => file.Stamp.Kind != FileKind.None)]);
    }

    public FileSnapshot.Entry Describe(string path) => Describe(path, []);

    private IEnumerable<SeenPath> Candidates(InputGroup group)
    {
        var own = group.OwnFiles.SelectMany(glob => Listed(glob, group.Project.Root, IsOtherProject));
        var elsewhere = group.WorkspaceFiles.Concat(group.OutsideFiles.Where(glob => !glob.IsLiteral))
            .SelectMany(glob => Listed(glob, null, null));
        var named = group.OwnFiles.Concat(group.WorkspaceFiles)
            .Concat(group.OutsideFiles)
            .Where(glob => glob.IsLiteral && IsLeaf(glob.Base));
        var ignored = group.IgnoredFiles.SelectMany(glob => FolderScan.Under(hashes.Root, glob.Base, _ => true))
            .Where(found => found.Stamp.Kind != FileKind.Folder);
        return own.Concat(elsewhere)
            .Concat(named.Select(glob => new SeenPath(glob.Base, null) { IsIgnored = true }))
            .Concat(ignored.Select(found => AsIgnored(found.Path)));

        bool IsLeaf(string path) => File.Exists(Full(path));

        bool IsOtherProject(string folder) => inputs.IsProjectRoot(folder) && folder != group.Project.Root;

        SeenPath AsIgnored(string path) =>
            new(path, null) { IsIgnored = true, IsClosedFolder = Directory.Exists(Full(path)) };
    }

    private IEnumerable<SeenPath> Listed(Glob glob, string? owner, Func<string, bool>? skips)
    {
        var closed = new HashSet<string>();
        return _walker.List(glob.Base, skips, closed)
            .Select(path => new SeenPath(path, owner) { IsClosedFolder = closed.Count > 0 && closed.Contains(path) });
    }

    private string Full(string path) => Path.Combine(hashes.Root, path);

    private FileSnapshot.Entry Describe(string path, string[] openLinks)
    {
        var stamp = FileStamp.Of(Full(path));
        return stamp.Kind switch
        {
            FileKind.File when (stamp.Mode & FileStamp.OwnerExecutes) != 0 =>
                new(path, stamp, $"{hashes.Of(path, stamp)} executable"),
            FileKind.File => new(path, stamp, hashes.Of(path, stamp)),
            FileKind.Link => DescribeLink(path, stamp, openLinks),
            FileKind.None when FileStamp.IsMisnamed(hashes.Root, path) => Unreadable(path),
            _ => new(path, default(FileStamp) with { Kind = stamp.Kind }, stamp.Kind.ToString()),
        };
    }

    private static FileSnapshot.Entry Unreadable(string path) =>
        new(path, default(FileStamp) with { Kind = FileKind.Other }, "") { IsUnreadable = true };

    // A step sees what a link leads to, so that counts as well as the link.
    private FileSnapshot.Entry DescribeLink(string path, FileStamp stamp, string[] openLinks)
    {
        var (target, resolved) = (new FileInfo(Full(path)).LinkTarget ?? "", Links.Resolve(hashes.Root, path));
        var behind = openLinks.Contains(resolved)
            ? []
            : Behind(resolved).ConvertAll(file => Describe(file, [.. openLinks, resolved]));
        var lines = behind.Select(
            file => $"{file.Path[Math.Min(file.Path.Length, resolved.Length)..]}\0{file.Content}");
        var isUnreadable = behind.Exists(file => file.IsUnreadable);
        return new FileSnapshot.Entry(path, stamp, Digest.Of(lines.Prepend(target))) { IsUnreadable = isUnreadable };
    }

    // Whoever links to an ignored folder means what is in it.
    private List<string> Behind(string place)
    {
        if (!WorkspacePath.Escapes(place) && _walker.List(place) is { Count: > 0 } listed)
        {
            return listed;
        }

        var found = FolderScan.Under(
            hashes.Root,
            place,
            folder => folder == place || !conventions.IsPackageFolder(folder));
        var files = found.Where(item => item.Stamp.Kind != FileKind.Folder);
        return [.. files.Select(file => file.Path).Order(StringComparer.Ordinal)];
    }

    private FileSnapshot.Entry Describe(JsonInput input)
    {
        var whole = Describe(input.Path);
        var json = JsonParser.ReadObject(new DiskFiles(hashes.Root), input.Path, new Faults());
        return json is null ? whole : whole with { Content = Digest.Of(input.Select(json)) };
    }
}
