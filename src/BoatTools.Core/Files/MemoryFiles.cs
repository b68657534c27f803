namespace BoatTools.Files;

/// <summary>A workspace's files in memory, for tests.</summary>
internal sealed class MemoryFiles(IReadOnlyDictionary<string, string> files, string root) : IWorkspaceFiles
{
    public string Root => root;

    public IReadOnlyList<string> Paths { get; } = [.. files.Keys.Order(StringComparer.Ordinal)];

    public string? ReadText(string path) => files.GetValueOrDefault(path);
}
