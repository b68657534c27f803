using BoatTools.Files;

namespace BoatTools.Workspaces;

/// <summary>Finds the workspace that a folder belongs to.</summary>
internal static class WorkspaceRoot
{
    private static readonly string[] Markers = ["nx.json", "workspace.json", "angular.json"];
    private static readonly string[] WeakMarkers = ["*.sln", "*.slnx", "pnpm-workspace.yaml"];

    /// <summary>
    /// The nearest folder with a workspace file, else the nearest with a solution or a package manager's workspace,
    /// else the repository's top, else the folder itself. The search never leaves the git repository.
    /// </summary>
    public static string Find(string start)
    {
        var repository = GitCheckout.TopAround(start);
        var folders = Upwards(start).TakeWhile(folder => folder.Length >= (repository?.Length ?? 0)).ToList();
        return folders.Find(folder => Array.Exists(Markers, name => File.Exists(Path.Join(folder, name)))) ?? folders.Find(HasWeakMarker) ?? repository ?? start;
    }

    private static IEnumerable<string> Upwards(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static bool HasWeakMarker(string folder)
    {
        var package = Path.Join(folder, "package.json");
        return Array.Exists(WeakMarkers, pattern => Directory.EnumerateFiles(folder, pattern, new EnumerationOptions()).Any())
            || (File.Exists(package) && File.ReadAllText(package).Contains("\"workspaces\"", StringComparison.Ordinal));
    }
}
