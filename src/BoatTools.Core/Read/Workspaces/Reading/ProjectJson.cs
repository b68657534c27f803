using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>A project as project.json, workspace.json or angular.json declares it.</summary>
internal sealed record ProjectJson(string Root, string? Name, JObject Json)
{
    public const string FileName = "project.json";

    public static List<ProjectJson> Find(IWorkspaceFiles files, Faults faults)
    {
        var found = new List<ProjectJson>();
        var listedNames = new Dictionary<string, string>();
        var index = JsonParser.ReadObject(files, "workspace.json", faults)
            ?? JsonParser.ReadObject(files, "angular.json", faults);
        foreach (var entry in index.Object("projects", faults).Entries())
        {
            if (entry.Value is JObject inline)
            {
                var root = WorkspacePath.Normalize(inline.String("root", faults) ?? "");
                found.Add(new ProjectJson(root, entry.Name, inline));
            }
            else if (entry.Value.AsString($"The project '{entry.Name}', unless it is an object,", faults) is { } folder)
            {
                var path = WorkspacePath.Combine(folder, FileName);
                if (!files.Exists(path) && !HoldsProjectFile(files, WorkspacePath.Normalize(folder)))
                {
                    faults.Add(
                        entry.Value.Origin(),
                        $"The project '{entry.Name}' is listed here, but {path} does not exist.");
                }

                listedNames[path] = entry.Name;
            }
        }

        foreach (var path in listedNames.Keys.Union(files.Named(FileName)))
        {
            var listedName = listedNames.GetValueOrDefault(path);
            var json = JsonParser.ReadObject(files, path, faults);
            if (listedName is not null)
            {
                json ??= new JObject().From(new Origin(path));
            }

            if (json is not null)
            {
                var root = WorkspacePath.Normalize(json.String("root", faults) ?? WorkspacePath.Parent(path));
                found.Add(new ProjectJson(root, listedName ?? json.String("name", faults), json));
            }
        }

        return found;
    }

    public void AddTo(ProjectDrafts drafts, Faults faults)
    {
        if (WorkspacePath.Escapes(Root))
        {
            var origin = Json["root"].Origin() ?? Json.Origin();
            faults.Add(origin, $"The project's root '{Root}' lies outside the workspace.");
            return;
        }

        var draft = drafts.At(Root, Name, Json.Origin());
        draft.Name = Name ?? draft.Name;
        draft.Declare(Json, faults);
    }

    private static bool HoldsProjectFile(IWorkspaceFiles files, string folder) =>
        files.Paths.Under(folder)
            .Any(path => WorkspacePath.Parent(path) == folder && files.Conventions.IsProjectFile(path));
}
