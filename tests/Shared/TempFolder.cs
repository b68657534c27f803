namespace BoatTools.Tests;

/// <summary>A folder outside the checkout that is deleted with the test.</summary>
public sealed class TempFolder : IDisposable
{
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory("boat-");

    public TempFolder(string name = "ws") => Root = _parent.CreateSubdirectory(name).FullName;

    public string Root { get; }

    public string this[string path] => Path.GetFullPath(path, Root);

    public TempFolder Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path]));
        File.WriteAllText(this[path], text);
        return this;
    }

    /// <summary>The file's text, or null when there is none.</summary>
    public string Read(string path) => File.Exists(this[path]) ? File.ReadAllText(this[path]) : null;

    public string[] Lines(string path) => File.Exists(this[path]) ? File.ReadAllLines(this[path]) : [];

    public void Dispose()
    {
        try
        {
            _parent.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows refuses git's read-only objects, and files that a build server still holds.
        }
    }
}
