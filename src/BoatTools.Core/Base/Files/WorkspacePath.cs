namespace BoatTools.Files;

/// <summary>Paths from the workspace root, with forward slashes on every system. The root itself is ".".</summary>
internal static class WorkspacePath
{
    public const string Root = ".";

    /// <summary>Joins and normalizes. A path that leaves the root keeps its leading "..".</summary>
    public static string Combine(string folder, string path) => Normalize(folder == Root ? path : $"{folder}/{path}");

    public static string Normalize(string path)
    {
        var segments = new List<string>();
        foreach (var segment in path.Split('/', '\\'))
        {
            if (segment == ".." && segments.Count > 0 && segments[^1] != "..")
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else if (segment is not ("" or "."))
            {
                segments.Add(segment);
            }
        }

        return segments.Count == 0 ? Root : string.Join('/', segments);
    }

    public static string Parent(string path)
    {
        var slash = path.LastIndexOf('/');
        return slash > 0 ? path[..slash] : Root;
    }

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>The folder itself, then each of its parents up to the root.</summary>
    public static IEnumerable<string> Ancestry(string folder)
    {
        for (; folder != Root; folder = Parent(folder))
        {
            yield return folder;
        }

        yield return Root;
    }

    public static bool Contains(string folder, string path, StringComparison comparison = StringComparison.Ordinal)
    {
        if (folder == Root)
        {
            return true;
        }

        return path.StartsWith(folder, comparison)
            && (path.Length == folder.Length || path[folder.Length] == '/');
    }

    /// <summary>Whether a normalized path lies outside the workspace.</summary>
    public static bool Escapes(string path) => Contains("..", path) || Path.IsPathRooted(path);

    /// <summary>The workspace path of a full path, or of one that is relative to the root.</summary>
    public static string From(string root, string path) =>
        Path.IsPathRooted(path) ? Path.GetRelativePath(root, path).Replace('\\', '/') : Normalize(path);
}
