using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Takes in the projects and targets that only Nx's plugins know of.</summary>
internal static class NxProjects
{
    public static void AddTo(ProjectDrafts drafts, JObject? nodes, Origin? plugins, Faults faults)
    {
        var byRoot = drafts.All.ToLookup(draft => draft.Root);
        foreach (var node in nodes.Entries())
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
            draft.TargetsFromNx.AddRange(TargetLayer.ReadAll(data.Object("targets", faults), faults));
        }
    }
}
