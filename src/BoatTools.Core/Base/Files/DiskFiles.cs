using BoatTools.Diagnostics;

namespace BoatTools.Files;

/// <summary>A workspace's files on disk, listed once.</summary>
internal sealed class DiskFiles(string root, FileConventions conventions) : IWorkspaceFiles
{
    // Installed packages define no projects, even where git tracks them.
    private readonly Lazy<List<string>> _paths = new(
        () => new FileWalker(root, conventions).List(skips: conventions.IsPackageFolder));

    /// <summary>For reading single files.</summary>
    public DiskFiles(string root)
        : this(root, FileConventions.None)
    {
    }

    public string Root => root;

    public FileConventions Conventions => conventions;

    public IReadOnlyList<string> Paths => _paths.Value;

    public IEnumerable<string> List(string start) => new FileWalker(root, conventions).List(start);

    public bool Ignores(string path) => new FileWalker(root, conventions).Ignores(path);

    public bool AreOnDisk(Func<string, bool> matter) => true;

    public void Apply(IReadOnlyList<FileChange> changes)
    {
        using var commit = new DiskCommit(root);
        commit.Apply(changes);
    }

    public bool Exists(string path) => File.Exists(Path.Combine(root, path));

    public byte[]? ReadBytes(string path)
    {
        var file = new FileInfo(Path.Combine(root, path));
        try
        {
            if (file.Exists && file.Length > Limits.FileBytes)
            {
                throw Unreadable(path, $"The file is larger than the limit of {Limits.FileBytes >> 20} MiB.");
            }

            return file.Exists ? File.ReadAllBytes(file.FullName) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, error.Message);
        }
    }

    private static BoatException Unreadable(string path, string reason) => new(new Fault(new Origin(path), reason));
}
