using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>Takes in the projects, targets and edges that only Nx's plugins know of.</summary>
internal static class NxProjects
{
    public static void AddTo(ProjectDrafts drafts, JObject? graph, Origin? plugins, Faults faults)
    {
        var byRoot = drafts.All.ToLookup(draft => draft.Root);
        var byNxName = new Dictionary<string, ProjectDraft>();
        foreach (var node in graph.Object("nodes", faults).Entries())
        {
            if (node.Value["data"] is not JObject data)
            {
                continue;
            }

            foreach (var value in data.Descendants())
            {
                value.RemoveAnnotations<Origin>();
                value.From(plugins);
            }

            var root = WorkspacePath.Normalize(data.String("root", faults) ?? "");
            var draft = byRoot[root].FirstOrDefault() ?? drafts.Add(root, plugins);
            draft.Name ??= node.Name;
            draft.Tags.AddRange(data.Texts("tags", faults));
            draft.TargetsFromPlugins.AddRange(TargetLayer.ReadAll(data.Object("targets", faults), faults));
            byNxName[node.Name] = draft;
        }

        foreach (var (name, draft) in byNxName)
        {
            foreach (var edge in graph.Object("dependencies", faults).Array(name, faults)?.OfType<JObject>() ?? [])
            {
                if (byNxName.TryGetValue(edge.String("target", faults) ?? "", out var dependency))
                {
                    draft.References.Add(dependency);
                }
            }
        }
    }
}
