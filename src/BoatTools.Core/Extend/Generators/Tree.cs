using BoatTools.Editing;
using BoatTools.Files;

namespace BoatTools.Generators;

/// <summary>
/// The workspace's files with a generator's changes on top. Nothing is written until the generator has succeeded. Paths count
/// from the workspace root and may not leave it. Text keeps the encoding of its file.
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

    private Tree(IWorkspaceFiles files, Dictionary<string, byte[]?> originals, Dictionary<string, FileChange> changes) =>
        (_files, _originals, _changes, _atBranching) = (files, originals, new(changes), new(changes));

    internal IWorkspaceFiles Source => _files;

    internal List<FileChange> Changes => [.. _changes.Values.Where(change => !FileChange.AreSame(change.Before, change.After)).OrderBy(change => change.Path, StringComparer.Ordinal)];

    /// <summary>Whether there is such a file.</summary>
    public bool Exists(string path) => _changes.TryGetValue(path = Checked(path), out var change) ? change.After is not null : _files.Exists(path);

    /// <summary>A file's text, or null when there is none.</summary>
    public string? Read(string path) => ReadBytes(path) is { } bytes ? TextFile.Decode(bytes, path).Text : null;

    /// <summary>A file's content, or null when there is none.</summary>
    public byte[]? ReadBytes(string path) => Content(_changes, Checked(path))?.ToArray();

    /// <summary>The files at or below a path, less those that git ignores, in ordinal order.</summary>
    public IReadOnlyList<string> Visit(string folder = ".")
    {
        folder = Checked(folder);
        var known = _files.Paths.Under(folder).Union(_changes.Keys.Where(path => WorkspacePath.Contains(folder, path)));
        return [.. known.Where(path => _changes.GetValueOrDefault(path) is not { After: null }).Order(StringComparer.Ordinal)];
    }

    /// <summary>Adds a file, which must not exist.</summary>
    public void Create(string path, string text) => Write(Exists(path) ? throw new BoatException($"{path} exists already.") : path, text);

    /// <summary>Creates a file, or overwrites it.</summary>
    public void Write(string path, string text) =>
        Write(path, new TextFile(text, ReadBytes(path) is { } bytes ? TextFile.EncodingOf(bytes) : TextFile.PlainUtf8).Encode());

    /// <summary>Creates a file, or overwrites it.</summary>
    public void Write(string path, byte[] content) => Put(Checked(path), [.. content]);

    /// <summary>Deletes a file, or the files that <see cref="Visit"/> finds in a folder.</summary>
    public void Delete(string path) => Existing(path).ForEach(file => Put(file, null));

    /// <summary>Moves a file, or the files that <see cref="Visit"/> finds in a folder. Nothing is overwritten.</summary>
    public void Rename(string from, string to)
    {
        var moves = Existing(from).ConvertAll(file => (From: file, To: WorkspacePath.Combine(Checked(to), Checked(from) == WorkspacePath.Root ? file : file[Checked(from).Length..])));
        if (moves.Find(move => Exists(move.To)).To is { } taken)
        {
            throw new BoatException($"{from} cannot be renamed, because {taken} exists already.");
        }

        foreach (var (source, destination) in moves)
        {
            Put(destination, Content(_changes, source), _changes.GetValueOrDefault(source)?.Source ?? source);
            Put(source, null);
        }
    }

    /// <summary>Applies recorded insertions and removals to a text file.</summary>
    public void Edit(string path, Action<TextEdits> edit) => Edit(path, new TextEdits(Required(path)), edit);

    /// <summary>Edits a JSON file and keeps its formatting. A file that does not exist starts as an empty object.</summary>
    public void EditJson(string path, Action<JsonEditor> edit) => Edit(path, new JsonEditor(Read(path) ?? "{}\n", path), edit);

    /// <summary>Edits an MSBuild file and keeps its formatting.</summary>
    public void EditProject(string path, Action<ProjectFileEditor> edit) => Edit(path, new ProjectFileEditor(Required(path), path), edit);

    /// <summary>A copy whose changes count only once they are merged.</summary>
    public Tree Branch() => new(_files, _originals, _changes);

    /// <summary>Takes in what a branch has changed. A conflict is a file that both have changed since, in different ways.</summary>
    public void Merge(Tree branch, OnConflict onConflict = OnConflict.Fail)
    {
        var theirs = branch._changes.Values.Where(change => !FileChange.AreSame(change.After, Content(branch._atBranching, change.Path))).ToList();
        var conflicts = theirs.FindAll(change => Content(_changes, change.Path) is var ours
            && !FileChange.AreSame(ours, change.After) && !FileChange.AreSame(ours, Content(branch._atBranching, change.Path)));
        if (conflicts.Count > 0 && onConflict == OnConflict.Fail)
        {
            throw new BoatException($"Both sides have changed {string.Join(", ", conflicts.Select(change => change.Path))}.");
        }

        foreach (var change in onConflict == OnConflict.Keep ? theirs.Except(conflicts) : theirs)
        {
            Put(change.Path, change.After, change.Source);
        }
    }

    internal static bool Reaches(string path) => !WorkspacePath.Escapes(path) && !path.Split('/').Contains(".git", StringComparer.OrdinalIgnoreCase);

    internal JsonEditor? Json(string path) => Read(path) is { } text ? new JsonEditor(text, path) : null;

    private string Checked(string path) =>
        WorkspacePath.From(_files.Root, path) is var plain && Reaches(plain) ? plain : throw new BoatException($"{path} lies outside the workspace's own files.");

    // A file is read once, so that the commit can tell whether it has changed since.
    private byte[]? Content(Dictionary<string, FileChange> changes, string path) =>
        changes.TryGetValue(path, out var change) ? change.After : _originals.TryGetValue(path, out var original) ? original : _originals[path] = _files.ReadBytes(path);

    private void Put(string path, byte[]? content, string? source = null) =>
        _changes[path] = new FileChange(path, Content([], path), content) { Source = source ?? _changes.GetValueOrDefault(path)?.Source ?? path };

    private List<string> Existing(string path) => Exists(path) ? [Checked(path)] : Visit(path) is { Count: > 0 } files ? [.. files] : throw new BoatException($"{path} does not exist.");

    private string Required(string path) => Read(path) ?? throw new BoatException($"{path} does not exist.");

    private void Edit<T>(string path, T editor, Action<T> edit)
        where T : class
    {
        edit(editor);
        Write(path, editor.ToString()!);
    }
}
