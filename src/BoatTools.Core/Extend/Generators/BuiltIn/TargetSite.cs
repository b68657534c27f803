using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>The object in a JSON file that holds a project's targets.</summary>
internal sealed record TargetSite(string File, string[] Path)
{
    /// <summary>Angular's files say "builder" for "executor".</summary>
    public string ExecutorKey => Path[^1] == "architect" || File == "angular.json" ? "builder" : "executor";

    /// <summary>
    /// Every place that can declare the project's targets, the winning one first. A project without one gets a
    /// project.json.
    /// </summary>
    public static List<TargetSite> Of(Project project, Tree tree)
    {
        if (project.IsWorkspace)
        {
            return [new TargetSite("nx.json", ["boat", "targets"])];
        }

        var sites = project.Origins.Reverse().Select(origin => In(origin, project, tree)).OfType<TargetSite>().ToList();
        if (sites.Count > 0)
        {
            return sites;
        }

        var file = WorkspacePath.Combine(project.Root, "project.json");
        if (tree.Exists(file))
        {
            throw new BoatException($"'{project}' needs a project.json, but {file} belongs to another project.");
        }

        tree.EditJson(file, json => json.Set(["name"], project.Name));
        return [new TargetSite(file, ["targets"])];
    }

    public JToken? Get(Tree tree, params IEnumerable<string> path) => tree.Json(File)?.Get([.. Path, .. path]);

    private static TargetSite? In(Origin origin, Project project, Tree tree)
    {
        string[]? start = WorkspacePath.Name(origin.Source) switch
        {
            "project.json" => [],
            "package.json" => ["nx"],
            "workspace.json" or "angular.json" => ["projects", project.Name],
            _ => null,
        };
        if (start is null)
        {
            return null;
        }

        var json = tree.Json(origin.Source);
        var isAngular = !Has("targets") && (Has("architect") || origin.Source == "angular.json");
        return new TargetSite(origin.Source, [.. start, isAngular ? "architect" : "targets"]);

        bool Has(string key) => json?.Get([.. start, key]) is not null;
    }
}
