using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Workspaces;

namespace BoatTools.Selection;

/// <summary>Changed files under every name that a step may read them by.</summary>
internal static class ChangedPaths
{
    /// <summary>The files themselves, and each link that leads to one of them, directly or not.</summary>
    public static List<SeenPath> Of(IReadOnlyCollection<string> changed, Workspace workspace, InputReader inputs)
    {
        var walker = new FileWalker(workspace.Root, workspace.Files.Conventions) { AssumesTracked = true };
        var seen = changed.Select(path => new SeenPath(path, inputs.OwnerOf(path)) { IsIgnored = walker.Ignores(path) })
            .ToList();
        var links = changed.Count == 0 ? [] : LinksIn(workspace);
        var linksByTarget = links.ToLookup(link => Links.Resolve(workspace.Root, link));
        var pending = new Queue<string>(changed);
        var followed = new HashSet<(string Link, string Behind)>();
        while (pending.TryDequeue(out var path))
        {
            foreach (var target in WorkspacePath.Ancestry(path))
            {
                foreach (var link in linksByTarget[target])
                {
                    if (WorkspacePath.Contains(link, path) || !followed.Add((link, path)))
                    {
                        continue;
                    }

                    // A pattern may take in the link as a whole, or start behind it.
                    var below = target == WorkspacePath.Root ? path : path[target.Length..];
                    var alias = target == path ? link : WorkspacePath.Combine(link, below);
                    seen.Add(new SeenPath(link, inputs.OwnerOf(link)) { IsClosedFolder = target != path });
                    seen.Add(new SeenPath(alias, inputs.OwnerOf(link)));
                    pending.Enqueue(link);
                }
            }
        }

        // A link that now leads elsewhere has changed all that is behind it.
        var relinked = changed.Intersect(links).Select(link => new SeenPath(link, inputs.OwnerOf(link))
        {
            IsClosedFolder = Directory.Exists(Path.Join(workspace.Root, link)),
        });
        return [.. seen.Union(relinked)];
    }

    private static List<string> LinksIn(Workspace workspace) =>
        [.. workspace.Files.Paths.Where(path => FileStamp.Of(Path.Join(workspace.Root, path)).Kind == FileKind.Link)];
}
