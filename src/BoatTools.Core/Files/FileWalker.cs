using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace BoatTools.Files;

/// <summary>Lists a workspace's files, less those that git and Nx ignore. Links are listed and never followed.</summary>
internal sealed class FileWalker(string root)
{
    private static readonly string[] IgnoreFiles = [".gitignore", ".nxignore"];
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    private readonly ConcurrentDictionary<string, IgnoreRules?> _rulesInside = new();

    /// <summary>Folders that hold tools' state, whatever the ignore files say.</summary>
    public static bool IsAlwaysIgnored(string name) => name is ".git" or "node_modules" or StateFolder.Name or ".nx" or ".nuke" or ".fallout";

    /// <summary>The files at or below a path, in ordinal order.</summary>
    /// <param name="start">A folder or a file.</param>
    /// <param name="skips">Folders to leave out.</param>
    public List<string> List(string start = WorkspacePath.Root, Func<string, bool>? skips = null)
    {
        var files = new List<string>();
        if (!Directory.Exists(Path.Join(root, start)))
        {
            files.AddRange(File.Exists(Path.Join(root, start)) && !Ignores(start) ? [start] : []);
        }
        else if (RulesAround(start) is { } rules)
        {
            var pending = new Stack<Folder>([new Folder(start, rules)]);
            while (pending.TryPop(out var next))
            {
                if (skips?.Invoke(next.Path) != true)
                {
                    Visit(next, files, pending);
                }
            }
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    /// <summary>Whether a file would be left out, also if it no longer exists.</summary>
    public bool Ignores(string path) => RulesAround(path, isFolder: false) is null;

    private void Visit(Folder folder, List<string> files, Stack<Folder> pending)
    {
        var entries = Entries(folder.Path);
        var rules = entries.Exists(entry => entry.Name is ".gitignore" or ".nxignore") ? WithFilesOf(folder.Path, folder.Rules) : folder.Rules;
        foreach (var (name, isFolder) in entries)
        {
            var path = folder.Path == WorkspacePath.Root ? name : $"{folder.Path}/{name}";
            if (IsAlwaysIgnored(name) || rules.Ignores(path, name, isFolder) || (isFolder && IsBuildFolder(name, entries)))
            {
                continue;
            }

            if (isFolder)
            {
                pending.Push(new Folder(path, rules));
            }
            else
            {
                files.Add(path);
            }
        }
    }

    // These are no sources, even in a repository that forgot to ignore them.
    private static bool IsBuildFolder(string name, List<Entry> siblings) => ProjectFiles.IsBuildFolder(name) && siblings.Exists(entry => ProjectFiles.IsDotNet(entry.Name));

    private List<Entry> Entries(string folder)
    {
        try
        {
            return [.. new FileSystemEnumerable<Entry>(
                Path.Join(root, folder),
                (ref entry) => new Entry(entry.FileName.ToString(), entry.IsDirectory && (entry.Attributes & FileAttributes.ReparsePoint) == 0),
                Everything)];
        }
        catch (IOException) when (!Directory.Exists(Path.Join(root, folder)))
        {
            return [];
        }
    }

    // The rules in force where the path stands, or null when they hide it.
    private IgnoreRules? RulesAround(string path, bool isFolder = true)
    {
        if (path == WorkspacePath.Root)
        {
            return RulesAboveRoot();
        }

        var (parent, name) = (WorkspacePath.Parent(path), WorkspacePath.Name(path));
        var rules = _rulesInside.GetOrAdd(parent, folder => RulesAround(folder) is { } outer ? WithFilesOf(folder, outer) : null);
        var isBuildFolder = isFolder && ProjectFiles.IsBuildFolder(name) && IsBuildFolder(name, Entries(parent));
        return rules is null || IsAlwaysIgnored(name) || isBuildFolder || rules.Ignores(path, name, isFolder) ? null : rules;
    }

    private IgnoreRules WithFilesOf(string folder, IgnoreRules rules)
    {
        foreach (var name in IgnoreFiles)
        {
            rules = Read(Path.Join(root, folder, name)) is { } text ? rules.Inside(folder, text) : rules;
        }

        return rules;
    }

    private IgnoreRules RulesAboveRoot()
    {
        var above = new Stack<string>();
        var folder = root;
        while (!Path.Exists(Path.Join(folder, ".git")))
        {
            if (Path.GetDirectoryName(folder) is not { } parent)
            {
                return IgnoreRules.None;
            }

            above.Push(folder = parent);
        }

        return above.Aggregate(IgnoreRules.None, (rules, outer) =>
            Read(Path.Join(outer, ".gitignore")) is { } text ? rules.Above(WorkspacePath.From(outer, root), text) : rules);
    }

    private static string? Read(string file) => File.Exists(file) ? File.ReadAllText(file) : null;

    private sealed record Entry(string Name, bool IsFolder);

    private sealed record Folder(string Path, IgnoreRules Rules);
}
