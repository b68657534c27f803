namespace BoatTools.MSBuild;

/// <summary>Full paths in the system's own form, from paths as MSBuild writes them.</summary>
internal static class Paths
{
    private static readonly StringComparison Comparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static string Full(string path, string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Trim().Replace('\\', '/'), folder));

    public static string Parent(string path) => Path.GetDirectoryName(path) ?? path;

    /// <summary>Whether the path is the folder itself or lies in it.</summary>
    public static bool IsIn(string path, string folder) =>
        folder.Length > 0
        && path.StartsWith(folder, Comparison)
        && (path.Length == folder.Length || path[folder.Length] == Path.DirectorySeparatorChar);

    /// <summary>The folder itself, then each of its parents.</summary>
    public static IEnumerable<string> Upwards(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>Whether a value is short and plain enough to name a file.</summary>
    public static bool MayBePath(string text) =>
        text.Length is > 0 and < 1024 && text.AsSpan().IndexOfAny("\0\n\r*?<>|\"") < 0;
}
