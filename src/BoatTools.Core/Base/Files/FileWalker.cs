using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace BoatTools.Files;

/// <summary>
/// Lists a workspace's files as git sees them, less those that .nxignore hides. Links are listed and never followed.
/// It remembers the ignore files above the places that it was asked for, so it serves one look at the workspace.
/// </summary>
internal sealed class FileWalker(string root, FileConventions conventions)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    private readonly ConcurrentDictionary<string, Place?> _inside = new();

    /// <summary>Takes every file for a tracked one, as is right for those that git reports as changed.</summary>
    public bool AssumesTracked { get; init; }

    /// <summary>Is told of each folder just before it is read.</summary>
    public Action<string>? OnFolder { get; init; }

    /// <summary>The files at or below a path, in ordinal order.</summary>
    /// <param name="start">A folder or a file.</param>
    /// <param name="skips">Folders to leave out.</param>
    /// <param name="closed">
    /// Gets the listed paths that may hold files themselves: links to folders, and folders that cannot be opened by
    /// name.
    /// </param>
    public List<string> List(
        string start = WorkspacePath.Root,
        Func<string, bool>? skips = null,
        ISet<string>? closed = null)
    {
        var files = new List<string>();
        if (!Directory.Exists(Path.Join(root, start)))
        {
            if (Path.Exists(Path.Join(root, start)) && !Ignores(start))
            {
                files.Add(start);
            }
        }
        else if (Reach(start, isFolder: true) is { } first)
        {
            var pending = new Stack<Place>([first]);
            while (pending.TryPop(out var next))
            {
                if (skips?.Invoke(next.Path) != true)
                {
                    Visit(next, files, pending, closed);
                }
            }
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    /// <summary>Whether a file would be left out, also if it no longer exists.</summary>
    public bool Ignores(string path) => Reach(path, isFolder: false) is null;

    /// <summary>Whether a folder would be left out with all that is in it.</summary>
    public bool IgnoresFolder(string path) =>
        Directory.Exists(Path.Join(root, path)) && Reach(path, isFolder: true) is null;

    private void Visit(Place folder, List<string> files, Stack<Place> pending, ISet<string>? closed)
    {
        OnFolder?.Invoke(folder.Path);
        var entries = Entries(folder.Path);
        var hasRules = entries.Exists(entry => entry.Name is ".gitignore" or ".nxignore" or ".git");
        var inside = hasRules ? Enter(folder) : folder;
        if (inside is null)
        {
            return;
        }

        foreach (var entry in entries)
        {
            var path = folder.Path == WorkspacePath.Root ? entry.Name : $"{folder.Path}/{entry.Name}";
            var admission = Admit(inside, path, entry, entries);
            if (admission == Admission.LeftOut)
            {
                continue;
            }

            if (entry.IsFolder && !FileStamp.IsMisnamed(root, path))
            {
                pending.Push(inside with { Path = path, OnlyTracked = admission == Admission.OnlyTracked });
                continue;
            }

            files.Add(path);
            if (entry.IsFolder || entry.LeadsToFolder)
            {
                closed?.Add(path);
            }
        }
    }

    private Admission Admit(Place folder, string path, Entry entry, List<Entry>? siblings)
    {
        var verdict = folder.Rules.Judge(path, entry.Name, entry.IsFolder);
        if (verdict == IgnoredBy.Nx || entry.Name is ".git" or StateFolder.Name)
        {
            return Admission.LeftOut;
        }

        // These are no sources, even in a repository that forgot to ignore them.
        var isOfTools = IsToolState(entry.Name) || (entry.IsFolder && IsBuildFolder(folder, entry, siblings));
        if (!folder.OnlyTracked && verdict == IgnoredBy.Nobody && !isOfTools)
        {
            return Admission.Listed;
        }

        // Git also reports untracked files, among which are those of a build folder that nothing ignores.
        var isAssumed = AssumesTracked && (verdict == IgnoredBy.Git || folder.OnlyTracked);
        return isAssumed || folder.Tracks(path) ? Admission.OnlyTracked : Admission.LeftOut;
    }

    private bool IsToolState(string name) =>
        name is ".nx" or ".nuke" or ".fallout" || conventions.IsPackageFolder(name);

    private bool IsBuildFolder(Place parent, Entry entry, List<Entry>? siblings) =>
        conventions.IsBuildFolder(entry.Name, () => (siblings ?? Entries(parent.Path)).Select(sibling => sibling.Name));

    private List<Entry> Entries(string folder)
    {
        try
        {
            return [.. new FileSystemEnumerable<Entry>(Path.Join(root, folder), Describe, Everything)];
        }
        catch (IOException) when (!Directory.Exists(Path.Join(root, folder)))
        {
            return [];
        }

        static Entry Describe(ref FileSystemEntry entry)
        {
            // On Windows, a folder that is kept in the cloud is a reparse point too, and leads nowhere else.
            var isLink = entry.IsDirectory
                && entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                && entry.ToFileSystemInfo().LinkTarget is not null;
            return new Entry(entry.FileName.ToString(), entry.IsDirectory && !isLink, isLink);
        }
    }

    /// <summary>The rules in force where the path stands, or null when they hide it.</summary>
    private Place? Reach(string path, bool isFolder)
    {
        if (path == WorkspacePath.Root)
        {
            return AboveRoot();
        }

        var folder = _inside.GetOrAdd(WorkspacePath.Parent(path), ReachInside);
        if (folder is null)
        {
            return null;
        }

        var entry = new Entry(WorkspacePath.Name(path), isFolder, LeadsToFolder: false);
        var admission = Admit(folder, path, entry, siblings: null);
        return admission == Admission.LeftOut
            ? null
            : folder with { Path = path, OnlyTracked = admission == Admission.OnlyTracked };
    }

    /// <summary>
    /// Adds what the folder itself says. Null for another checkout of a repository, which is no part of this one.
    /// </summary>
    private Place? Enter(Place place)
    {
        var folder = Path.Join(root, place.Path);
        if (place.Path != WorkspacePath.Root && Path.Exists(Path.Join(folder, ".git")))
        {
            if (GitCheckout.IsLinkedWorktree(folder))
            {
                return null;
            }

            // A submodule goes by its own rules and its own index.
            var git = GitCheckout.At(folder);
            var start = place.Path.Length + 1;
            place = new Place(
                place.Path,
                place.Rules.WithoutGits().Inside(place.Path, git.Excludes, IgnoredBy.Git),
                path => git.Tracks(path[start..]));
        }

        var rules = place.Rules;
        if (Read(Path.Join(folder, ".gitignore")) is { } gitRules)
        {
            rules = rules.Inside(place.Path, gitRules, IgnoredBy.Git);
        }

        if (Read(Path.Join(folder, ".nxignore")) is { } nxRules)
        {
            rules = rules.Inside(place.Path, nxRules, IgnoredBy.Nx);
        }

        return place with { Rules = rules };
    }

    private Place? ReachInside(string folder) => Reach(folder, isFolder: true) is { } place ? Enter(place) : null;

    private Place AboveRoot()
    {
        var none = new IgnoreRules(LetterCase.IsIgnoredIn(root));
        if (GitCheckout.TopAround(root) is not { } top)
        {
            return new Place(WorkspacePath.Root, none, _ => false);
        }

        var git = GitCheckout.At(top);
        var start = WorkspacePath.From(top, root);
        var rules = none.Above(start, git.Excludes);
        var outermostFirst = WorkspacePath.Ancestry(start).Skip(1).Reverse();
        foreach (var folder in outermostFirst)
        {
            var outer = Path.Join(top, folder);
            if (Read(Path.Join(outer, ".gitignore")) is { } text)
            {
                rules = rules.Above(WorkspacePath.From(outer, root), text);
            }
        }

        return new Place(
            WorkspacePath.Root,
            rules,
            path => git.Tracks(start == WorkspacePath.Root ? path : $"{start}/{path}"));
    }

    private static string? Read(string file) => File.Exists(file) ? File.ReadAllText(file) : null;

    private enum Admission
    {
        LeftOut,
        Listed,

        /// <summary>Only git's tracking keeps it in.</summary>
        OnlyTracked,
    }

    private sealed record Entry(string Name, bool IsFolder, bool LeadsToFolder);

    private sealed record Place(string Path, IgnoreRules Rules, Func<string, bool> Tracks)
    {
        /// <summary>Whether it lies in an ignored folder.</summary>
        public bool OnlyTracked { get; init; }
    }
}
