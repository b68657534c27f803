using System.Text;

namespace BoatTools.Files;

/// <summary>A workspace's files in memory, for tests.</summary>
internal sealed class MemoryFiles(IReadOnlyDictionary<string, string> files, string root) : IWorkspaceFiles
{
    public string Root => root;

    public IReadOnlyList<string> Paths { get; } = [.. files.Keys.Order(StringComparer.Ordinal)];

    public bool Exists(string path) => files.ContainsKey(path);

    public byte[]? ReadBytes(string path) => files.TryGetValue(path, out var text) ? Encoding.UTF8.GetBytes(text) : null;
}
