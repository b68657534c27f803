namespace BoatTools.Files;

/// <summary>
/// A file that is written aside and then moved into place, so that nobody ever sees half of it. Unless it is moved, it
/// is deleted.
/// </summary>
internal sealed class StagedFile(string folder) : IDisposable
{
    /// <summary>The staging folder's name inside the state folder.</summary>
    public const string Folder = "staging";

    private const string Extension = ".staged";

    private bool _isMoved;

    public string Path { get; } = System.IO.Path.Join(folder, $"{Guid.NewGuid():N}{Extension}");

    /// <summary>Deletes what builds that were killed have left in a folder.</summary>
    public static void Sweep(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        foreach (var file in new DirectoryInfo(folder).GetFiles($"*{Extension}"))
        {
            if (DateTime.UtcNow - file.LastWriteTimeUtc > TimeSpan.FromHours(6))
            {
                file.Delete();
            }
        }
    }

    public FileStream Create() => new(Path, FileMode.CreateNew, FileAccess.Write, FileShare.None);

    public void Write(Action<Stream> write)
    {
        using var stream = Create();
        write(stream);
    }

    public void MoveTo(string destination)
    {
        Patiently.Move(Path, destination, overwrite: true);
        _isMoved = true;
    }

    public void Dispose()
    {
        if (!_isMoved && File.Exists(Path))
        {
            Patiently.Delete(Path);
        }
    }
}
