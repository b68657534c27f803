namespace BoatTools.Files;

/// <summary>
/// Writes a set of changes all or nothing. All new content is written aside first, and each later move can be undone.
/// </summary>
internal sealed class DiskCommit(string root) : IDisposable
{
    private const int MostLinks = 40;

    private readonly List<StagedFile> _staged = [];
    private readonly Stack<Action> _undo = new();

    public void Apply(IReadOnlyList<FileChange> changes)
    {
        var places = changes.ToDictionary(change => change, PlaceOf);
        var stale = changes.FirstOrDefault(IsStale);
        if (stale is not null)
        {
            throw new BoatException($"{stale.Path} has changed since the generator read it, so nothing was written.");
        }

        var current = changes[0];
        try
        {
            var contents = new Dictionary<FileChange, StagedFile?>();
            foreach (var change in changes)
            {
                current = change;
                contents.Add(change, Stage(change));
            }

            var deletionsFirst = changes.OrderBy(change => change.After is not null);
            foreach (var change in deletionsFirst)
            {
                current = change;
                Replace(Path.Join(root, places[change]), contents[change]);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Undo();
            throw new BoatException(
                $"{current.Path} could not be written, so every file is as it was. {error.Message}",
                error);
        }

        foreach (var deletion in changes.Where(change => change.After is null))
        {
            var parent = WorkspacePath.Parent(places[deletion]);
            foreach (var folder in WorkspacePath.Ancestry(parent).SkipLast(1))
            {
                DeleteIfEmpty(Path.Join(root, folder));
            }
        }
    }

    public void Dispose() => _staged.ForEach(file => file.Dispose());

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Patiently.DeleteFolder(folder);
        }
    }

    // Deleting a link removes the link, and writing to one changes what it leads to.
    private string PlaceOf(FileChange change)
    {
        if (change.After is not null)
        {
            return Resolve(change.Path, change);
        }

        var folder = Resolve(WorkspacePath.Parent(change.Path), change);
        return WorkspacePath.Combine(folder, WorkspacePath.Name(change.Path));
    }

    private bool IsStale(FileChange change) =>
        !FileChange.AreSame(new DiskFiles(root).ReadBytes(change.Path), change.Before);

    private string Resolve(string path, FileChange change)
    {
        for (var hops = 0; hops < MostLinks && !WorkspacePath.Escapes(path); hops++)
        {
            var link = Links.FirstOnTheWay(root, path);
            if (link is null)
            {
                return path;
            }

            var written = new FileInfo(Path.Join(root, link)).LinkTarget;
            ArgumentNullException.ThrowIfNull(written);
            var target = Path.GetFullPath(written, Path.Join(root, WorkspacePath.Parent(link)));
            path = WorkspacePath.From(root, Path.Join(target, path[link.Length..]));
        }

        throw new BoatException(
            $"{change.Path} lies behind a link that leads out of the workspace, so nothing was written.");
    }

    private StagedFile? Stage(FileChange change)
    {
        if (change.After is null)
        {
            return null;
        }

        var file = NewFile();
        var source = Path.Join(root, change.Source);
        file.Write(stream => stream.Write(change.After));
        if (!OperatingSystem.IsWindows() && File.Exists(source))
        {
            File.SetUnixFileMode(file.Path, File.GetUnixFileMode(source));
        }

        return file;
    }

    private void Replace(string path, StagedFile? content)
    {
        if (File.Exists(path))
        {
            var backup = NewFile();
            Patiently.Move(path, backup.Path, overwrite: false);
            _undo.Push(() => backup.MoveTo(path));
        }

        if (content is not null)
        {
            CreateFolder(Path.GetDirectoryName(path));
            content.MoveTo(path);
            _undo.Push(() => Patiently.Delete(path));
        }
    }

    private void CreateFolder(string? folder)
    {
        if (folder is not null && !Directory.Exists(folder))
        {
            CreateFolder(Path.GetDirectoryName(folder));
            Directory.CreateDirectory(folder);
            _undo.Push(() => DeleteIfEmpty(folder));
        }
    }

    private void Undo()
    {
        // If this fails too, the originals must outlive the error.
        var staged = _staged.ToList();
        _staged.Clear();
        while (_undo.TryPop(out var step))
        {
            step();
        }

        _staged.AddRange(staged);
    }

    private StagedFile NewFile()
    {
        _staged.Add(new StagedFile(StateFolder.Create(root, StagedFile.Folder)));
        return _staged[^1];
    }
}
