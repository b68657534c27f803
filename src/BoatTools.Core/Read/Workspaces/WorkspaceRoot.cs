using BoatTools.Files;

namespace BoatTools.Workspaces;

/// <summary>Finds the workspace that a folder belongs to.</summary>
internal static class WorkspaceRoot
{
    private static readonly string[] Markers = ["nx.json", "workspace.json", "angular.json"];

    /// <summary>
    /// The nearest folder with a workspace file, else the nearest that an ecosystem takes for a root, else the
    /// repository's top, else the folder itself. The search never leaves the git repository.
    /// </summary>
    public static string Find(string start, FileConventions conventions)
    {
        var repository = GitCheckout.TopAround(start);
        var folders = Upwards(start).TakeWhile(folder => folder.Length >= (repository?.Length ?? 0)).ToList();
        return folders.Find(HasMarker) ?? folders.FirstOrDefault(conventions.MarksRoot) ?? repository ?? start;
    }

    private static bool HasMarker(string folder) => Array.Exists(Markers, name => File.Exists(Path.Join(folder, name)));

    private static IEnumerable<string> Upwards(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }
}
