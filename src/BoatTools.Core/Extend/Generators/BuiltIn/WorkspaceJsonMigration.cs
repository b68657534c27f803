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
            MoveProject(tree, index, project);
        }

        // nx.json also marks the root from now on.
        tree.EditJson("nx.json", nxJson => MoveSettings(index, nxJson));
        tree.Delete(File);
        if (names.Except(Names(context)).FirstOrDefault() is { } lost)
        {
            throw new BoatException(
                $"The project '{lost}' would be lost, because an ignore file hides its project.json.");
        }
    }

    private static void MoveProject(Tree tree, JsonEditor index, JProperty project)
    {
        var isInline = project.Value is JObject;
        var root = isInline ? project.Value["root"] : project.Value;
        var file = WorkspacePath.Combine(root?.ToText() ?? "", "project.json").TrimStart('/');
        if (isInline)
        {
            if (tree.Exists(file))
            {
                throw Clash(project.Name, file);
            }

            tree.Write(file, index.Extract("projects", project.Name));
        }

        tree.EditJson(file, json =>
        {
            if (isInline)
            {
                json.Remove("root");
            }

            Modernize(json);
            json.Set(["name"], project.Name);
        });
    }

    private static void MoveSettings(JsonEditor index, JsonEditor nxJson)
    {
        var settings = ((JObject?)index.Get()).Entries();
        foreach (var setting in settings.Where(setting => setting.Name is not ("projects" or "version" or "$schema")))
        {
            var key = setting.Name == "schematics" ? "generators" : setting.Name;
            nxJson.Set([key], Merge(setting.Value, nxJson.Get(key)));
        }
    }

    private static JToken Merge(JToken moved, JToken? present)
    {
        if (moved is JObject movedKeys && present is JObject presentKeys)
        {
            return JsonValues.Overlay(movedKeys, presentKeys);
        }

        return present ?? moved;
    }

    private static BoatException Clash(string project, string file) => new(
        $"The project '{project}' of {File} belongs in {file}, which is taken. "
        + $"Merge the two there and remove the project from {File}, or give it a folder of its own.");

    private static List<string> Names(GeneratorContext context) =>
        [.. context.ReadWorkspace().Projects.Select(project => project.Name)];

    private static void Modernize(JsonEditor json)
    {
        RenameIfOld(json, [], "architect", "targets");
        foreach (var target in (json.Get("targets") as JObject).Entries())
        {
            RenameIfOld(json, ["targets", target.Name], "builder", "executor");
        }
    }

    private static void RenameIfOld(JsonEditor json, string[] path, string old, string name)
    {
        if (json.Get([.. path, old]) is not null && json.Get([.. path, name]) is null)
        {
            json.Rename([.. path, old], name);
        }
    }
}
