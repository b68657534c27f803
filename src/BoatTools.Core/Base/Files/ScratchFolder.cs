namespace BoatTools.Files;

/// <summary>An empty folder in the workspace's state, which is deleted with all that is in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private const string Parent = "scratch";

    /// <param name="root">The workspace.</param>
    /// <param name="name">For a folder whose path must be the same in every run.</param>
    public ScratchFolder(string root, string? name = null)
    {
        name ??= Guid.NewGuid().ToString("N");
        Path = PathOf(root, name);
        Delete();
        StateFolder.Create(root, System.IO.Path.Join(Parent, name));
    }

    public string Path { get; }

    public static string PathOf(string root, string name) =>
        System.IO.Path.Join(root, StateFolder.Name, Parent, name);

    /// <summary>All files in it, from the folder and with forward slashes, in ordinal order.</summary>
    public List<string> Files()
    {
        var everything = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        var files = Directory.EnumerateFiles(Path, "*", everything);
        return [.. files.Select(file => WorkspacePath.From(Path, file)).Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        try
        {
            Delete();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A process that has been stopped may still hold a file.
        }
    }

    private void Delete()
    {
        if (Directory.Exists(Path))
        {
            Patiently.DeleteFolder(Path, recursive: true);
        }
    }
}
