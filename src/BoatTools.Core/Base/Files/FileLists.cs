namespace BoatTools.Files;

/// <summary>Searches in a workspace's sorted list of files.</summary>
internal static class FileLists
{
    public static List<string> Named(this IWorkspaceFiles files, string name)
    {
        var suffix = $"/{name}";
        return [.. files.Paths.Where(path => path == name || path.EndsWith(suffix, StringComparison.Ordinal))];
    }

    /// <summary>The paths at or below <paramref name="folder"/>, found by bisection.</summary>
    public static IEnumerable<string> Under(this IReadOnlyList<string> sorted, string folder)
    {
        if (folder == WorkspacePath.Root)
        {
            return sorted;
        }

        var exact = LowerBound(sorted, folder);
        if (exact < sorted.Count && sorted[exact] == folder)
        {
            return sorted.Skip(exact).Take(1);
        }

        var start = LowerBound(sorted, folder + '/');
        var end = LowerBound(sorted, folder + (char)('/' + 1));
        return sorted.Skip(start).Take(end - start);
    }

    private static int LowerBound(IReadOnlyList<string> sorted, string path)
    {
        var low = 0;
        var high = sorted.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (string.CompareOrdinal(sorted[middle], path) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
