using BoatTools.Editing;
using BoatTools.Files;

namespace BoatTools.Generators;

/// <summary>
/// The workspace's files with a generator's changes on top. Nothing is written until the generator has succeeded. Paths
/// count from the workspace root and may not leave it. Text keeps the encoding of its file.
/// </summary>
public sealed class Tree
{
    private readonly IWorkspaceFiles _files;
    private readonly Dictionary<string, byte[]?> _originals;
    private readonly Dictionary<string, FileChange> _changes;
    private readonly Dictionary<string, FileChange> _atBranching;

    internal Tree(IWorkspaceFiles files)
        : this(files, [], [])
    {
    }

    private Tree(IWorkspaceFiles files, Dictionary<string, byte[]?> originals, Dictionary<string, FileChange> changes)
    {
        _files = files;
        _originals = originals;
        _changes = new(changes);
        _atBranching = new(changes);
    }

    internal IWorkspaceFiles Source => _files;

    internal List<FileChange> Changes =>
    [
        .. _changes.Values
            .Where(change => !FileChange.AreSame(change.Before, change.After))
            .OrderBy(change => change.Path, StringComparer.Ordinal),
    ];

    /// <summary>Whether there is such a file.</summary>
    public bool Exists(string path)
    {
        path = Checked(path);
        return _changes.TryGetValue(path, out var change) ? change.After is not null : _files.Exists(path);
    }

    /// <summary>A file's text, or null when there is none.</summary>
    public string? Read(string path) => ReadBytes(path) is { } bytes ? TextFile.Decode(bytes, path).Text : null;

    /// <summary>A file's content, or null when there is none.</summary>
    public byte[]? ReadBytes(string path) => Content(_changes, Checked(path))?.ToArray();

    /// <summary>The files at or below a path, less those that git ignores, in ordinal order.</summary>
    public IReadOnlyList<string> Visit(string folder = ".")
    {
        folder = Checked(folder);
        var changed = _changes.Keys.Where(path => WorkspacePath.Contains(folder, path));
        var known = _files.Paths.Under(folder).Union(changed);
        return [.. known.Where(path => !IsDeleted(path)).Order(StringComparer.Ordinal)];
    }

    /// <summary>Adds a file, which must not exist.</summary>
    public void Create(string path, string text)
    {
        if (Exists(path))
        {
            throw new BoatException($"{path} exists already.");
        }

        Write(path, text);
    }

    /// <summary>Creates a file, or overwrites it.</summary>
    public void Write(string path, string text)
    {
        var encoding = ReadBytes(path) is { } bytes ? TextFile.EncodingOf(bytes) : TextFile.PlainUtf8;
        Write(path, new TextFile(text, encoding).Encode());
    }

    /// <summary>Creates a file, or overwrites it.</summary>
    public void Write(string path, byte[] content) => Put(Checked(path), [.. content]);

    /// <summary>Deletes a file, or the files that <see cref="Visit"/> finds in a folder.</summary>
    public void Delete(string path) => Existing(path).ForEach(file => Put(file, null));

    /// <summary>
    /// Moves a file, or the files that <see cref="Visit"/> finds in a folder. Nothing is overwritten.
    /// </summary>
    public void Rename(string from, string to)
    {
        var files = Existing(from);
        var oldStart = Checked(from);
        var newStart = Checked(to);
        if (files.Select(Destination).FirstOrDefault(Exists) is { } taken)
        {
            throw new BoatException($"{from} cannot be renamed, because {taken} exists already.");
        }

        foreach (var file in files)
        {
            Put(Destination(file), Content(_changes, file), SourceOf(file));
            Put(file, null);
        }

        string Destination(string file) =>
            WorkspacePath.Combine(newStart, oldStart == WorkspacePath.Root ? file : file[oldStart.Length..]);
    }

    /// <summary>Applies recorded insertions and removals to a text file.</summary>
    public void Edit(string path, Action<TextEdits> edit)
    {
        var edits = new TextEdits(Required(path));
        edit(edits);
        Write(path, edits.ToString());
    }

    /// <summary>
    /// Edits a JSON file and keeps its formatting. A file that does not exist starts as an empty object.
    /// </summary>
    public void EditJson(string path, Action<JsonEditor> edit)
    {
        var editor = new JsonEditor(Read(path) ?? "{}\n", path);
        edit(editor);
        Write(path, editor.ToString());
    }

    /// <summary>Edits an MSBuild file and keeps its formatting.</summary>
    public void EditProject(string path, Action<ProjectFileEditor> edit)
    {
        var editor = new ProjectFileEditor(Required(path), path);
        edit(editor);
        Write(path, editor.ToString());
    }

    /// <summary>A copy whose changes count only once they are merged.</summary>
    public Tree Branch() => new(_files, _originals, _changes);

    /// <summary>
    /// Takes in what a branch has changed. A conflict is a file that both have changed since, in different ways.
    /// </summary>
    public void Merge(Tree branch, OnConflict onConflict = OnConflict.Fail)
    {
        var theirs = branch._changes.Values.Where(change => DiffersFromStart(change.Path, change.After)).ToList();
        var conflicts = theirs.FindAll(IsConflict);
        if (conflicts.Count > 0 && onConflict == OnConflict.Fail)
        {
            var paths = string.Join(", ", conflicts.Select(change => change.Path));
            throw new BoatException($"Both sides have changed {paths}.");
        }

        var accepted = onConflict == OnConflict.Keep ? theirs.Except(conflicts) : theirs;
        foreach (var change in accepted)
        {
            Put(change.Path, change.After, change.Source);
        }

        bool DiffersFromStart(string path, byte[]? content) =>
            !FileChange.AreSame(content, Content(branch._atBranching, path));

        bool IsConflict(FileChange change)
        {
            var ours = Content(_changes, change.Path);
            return !FileChange.AreSame(ours, change.After) && DiffersFromStart(change.Path, ours);
        }
    }

    internal static bool Reaches(string path) =>
        !WorkspacePath.Escapes(path) && !path.Split('/').Contains(".git", StringComparer.OrdinalIgnoreCase);

    internal JsonEditor? Json(string path) => Read(path) is { } text ? new JsonEditor(text, path) : null;

    private string Checked(string path)
    {
        var plain = WorkspacePath.From(_files.Root, path);
        if (!Reaches(plain))
        {
            throw new BoatException($"{path} lies outside the workspace's own files.");
        }

        return plain;
    }

    private bool IsDeleted(string path) => _changes.GetValueOrDefault(path) is { After: null };

    private string SourceOf(string path) => _changes.GetValueOrDefault(path)?.Source ?? path;

    private byte[]? Content(Dictionary<string, FileChange> changes, string path) =>
        changes.TryGetValue(path, out var change) ? change.After : Original(path);

    // A file is read once, so that the commit can tell whether it has changed since.
    private byte[]? Original(string path)
    {
        if (!_originals.TryGetValue(path, out var original))
        {
            original = _files.ReadBytes(path);
            _originals[path] = original;
        }

        return original;
    }

    private void Put(string path, byte[]? content, string? source = null) =>
        _changes[path] = new FileChange(path, Original(path), content) { Source = source ?? SourceOf(path) };

    private List<string> Existing(string path)
    {
        if (Exists(path))
        {
            return [Checked(path)];
        }

        var files = Visit(path);
        if (files.Count == 0)
        {
            throw new BoatException($"{path} does not exist.");
        }

        return [.. files];
    }

    private string Required(string path) => Read(path) ?? throw new BoatException($"{path} does not exist.");
}
