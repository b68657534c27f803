using BoatTools.Editing;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Moves the projects of workspace.json into project.json files, and its settings into nx.json.</summary>
internal static class WorkspaceJsonMigration
{
    private const string File = "workspace.json";

    public static Migration Create() => new("boat:workspace-json", "0.1.0", new LambdaGenerator<object>(Run));

    private static void Run(object options, GeneratorContext context)
    {
        var tree = context.Tree;
        if (tree.Json(File) is not { } index)
        {
            return;
        }

        var names = Names(context);
        foreach (var project in (index.Get("projects") as JObject).Entries())
        {
            var file = WorkspacePath.Combine((project.Value is JObject inline ? inline["root"] : project.Value)?.ToText() ?? "", "project.json").TrimStart('/');
            if (project.Value is JObject)
            {
                tree.Write(tree.Exists(file) ? throw Clash(project.Name, file) : file, index.Extract("projects", project.Name));
            }

            tree.EditJson(file, json => Modernize(project.Value is JObject ? json.Remove("root") : json).Set(["name"], project.Name));
        }

        // nx.json also marks the root from now on.
        tree.EditJson("nx.json", json =>
        {
            foreach (var setting in ((JObject)index.Get()!).Properties().Where(setting => setting.Name is not ("projects" or "version" or "$schema")))
            {
                var key = setting.Name == "schematics" ? "generators" : setting.Name;
                json.Set([key], json.Get(key) is not { } present ? setting.Value : present is JObject own && setting.Value is JObject old ? JsonValues.Overlay(old, own) : present);
            }
        });
        tree.Delete(File);
        if (names.Except(Names(context)).FirstOrDefault() is { } lost)
        {
            throw new BoatException($"The project '{lost}' would be lost, because an ignore file hides its project.json.");
        }
    }

    private static BoatException Clash(string project, string file) =>
        new($"The project '{project}' of {File} belongs in {file}, which is taken. Merge the two there and remove the project from {File}, or give it a folder of its own.");

    private static List<string> Names(GeneratorContext context) => [.. context.ReadWorkspace().Projects.Select(project => project.Name)];

    private static JsonEditor Modernize(JsonEditor json)
    {
        RenameIfOld(json, [], "architect", "targets");
        foreach (var target in (json.Get("targets") as JObject).Entries())
        {
            RenameIfOld(json, ["targets", target.Name], "builder", "executor");
        }

        return json;
    }

    private static JsonEditor RenameIfOld(JsonEditor json, string[] path, string old, string name) =>
        json.Get([.. path, old]) is not null && json.Get([.. path, name]) is null ? json.Rename([.. path, old], name) : json;
}
