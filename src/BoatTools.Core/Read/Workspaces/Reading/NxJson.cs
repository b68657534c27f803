using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Reads nx.json with the files that it extends.</summary>
internal static class NxJson
{
    public const string FileName = "nx.json";

    public static JObject Read(IWorkspaceFiles files, Faults faults) => Read(files, FileName, [], faults) ?? [];

    /// <summary>nx.json and the files that it extends.</summary>
    public static IEnumerable<string> FilesOf(IWorkspaceFiles files)
    {
        HashSet<string> seen = [FileName];
        Read(files, FileName, seen, new Faults());
        return seen;
    }

    /// <summary>Up to Nx 12, tags and implicit dependencies stood in nx.json.</summary>
    public static void AddProjectSettings(JObject nxJson, ProjectDrafts drafts, Faults faults)
    {
        foreach (var entry in nxJson.Object("projects", faults).Entries())
        {
            if (entry.Value is JObject json)
            {
                drafts.All.FirstOrDefault(draft => draft.Name == entry.Name)?.Declare(json, faults);
            }
        }
    }

    private static JObject? Read(IWorkspaceFiles files, string path, HashSet<string> seen, Faults faults)
    {
        seen.Add(path);
        var json = JsonParser.ReadObject(files, path, faults);
        if (json is null || json.String("extends", faults) is not { } name)
        {
            return json;
        }

        var isRelative = name.StartsWith('.');
        var target = isRelative ? WorkspacePath.Combine(WorkspacePath.Parent(path), name) : $"node_modules/{name}";
        string[] candidates = [target, $"{target}.json", name];
        var found = candidates.FirstOrDefault(candidate => files.ReadText(candidate) is not null);
        if (found is not null && !seen.Contains(found))
        {
            return JsonValues.Overlay(Read(files, found, seen, faults), json);
        }

        if (found is not null)
        {
            faults.Add(json["extends"].Origin(), $"'extends' leads in a circle, back to {found}.");
        }
        else if (!IsStockPreset(name))
        {
            var advice = isRelative ? "" : " Install the workspace's npm packages.";
            faults.Add(json["extends"].Origin(), $"'extends' names {target}, which does not exist.{advice}");
        }

        return json;
    }

    // What these set is known here, so a workspace opens without its npm packages.
    private static bool IsStockPreset(string name) =>
        name.Split("/presets/") is ["nx" or "@nx/workspace" or "@nrwl/workspace", "npm.json" or "core.json"];
}
