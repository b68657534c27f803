using BoatTools.Diagnostics;

namespace BoatTools.Workspaces.Merging;

/// <summary>The projects found so far. Different files that describe one folder describe one project.</summary>
internal sealed class ProjectDrafts
{
    private readonly Dictionary<string, List<ProjectDraft>> _byRoot = [];
    private readonly List<ProjectDraft> _all = [];

    public IReadOnlyList<ProjectDraft> All => _all;

    /// <summary>
    /// The project that a file describes: the folder's project of that name, else one that the file has not described
    /// yet.
    /// </summary>
    public ProjectDraft At(string root, string? name, Origin? origin)
    {
        var inFolder = _byRoot.GetValueOrDefault(root);
        var open = inFolder?.FindAll(draft => !draft.Origins.Exists(known => known.Source == origin?.Source));
        var found = open?.Find(draft => draft.Name == name) ?? open?.FirstOrDefault();
        if (found is null)
        {
            return Add(root, origin);
        }

        found.Origins.AddRange(origin is null ? [] : [origin]);
        return found;
    }

    /// <summary>A new project, even if its folder has one already.</summary>
    public ProjectDraft Add(string root, Origin? origin)
    {
        var draft = new ProjectDraft(root);
        draft.Origins.AddRange(origin is null ? [] : [origin]);
        _byRoot.TryAdd(root, []);
        _byRoot[root].Add(draft);
        _all.Add(draft);
        return draft;
    }
}
