namespace BoatTools.Files;

/// <summary>A workspace's files in memory, for tests.</summary>
internal sealed class MemoryFiles(Dictionary<string, byte[]> files, string root, FileConventions conventions)
    : IWorkspaceFiles
{
    public string Root => root;

    public FileConventions Conventions => conventions;

    public IReadOnlyList<string> Paths { get; } = [.. files.Keys.Order(StringComparer.Ordinal)];

    public IEnumerable<string> List(string start) => Paths.Under(start);

    public bool Ignores(string path) => false;

    public bool AreOnDisk(Func<string, bool> matter) => false;

    public void Apply(IReadOnlyList<FileChange> changes)
    {
        foreach (var change in changes)
        {
            files.Remove(change.Path);
            if (change.After is not null)
            {
                files[change.Path] = change.After;
            }
        }
    }

    public bool Exists(string path) => files.ContainsKey(path);

    public byte[]? ReadBytes(string path) => files.GetValueOrDefault(path);
}
