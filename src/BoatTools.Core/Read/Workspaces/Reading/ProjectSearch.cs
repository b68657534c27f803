using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces.Merging;

namespace BoatTools.Workspaces.Reading;

/// <summary>One search for a workspace's projects, before any defaults are applied to their targets.</summary>
internal sealed class ProjectSearch(IWorkspaceFiles files, ReadOptions options, WorkspaceSettings settings)
{
    private readonly List<Action> _afterwards = [];

    public IWorkspaceFiles Files => files;

    public ReadOptions Options => options;

    public WorkspaceSettings Settings => settings;

    public ProjectDrafts Drafts { get; } = new();

    public Faults Faults { get; } = new();

    /// <summary>The folders that a project.json or a workspace file makes a project.</summary>
    public IReadOnlySet<string> DeclaredRoots { get; private set; } = new HashSet<string>();

    /// <summary>Puts off work that needs all projects, such as finding edges.</summary>
    public void WhenAllAreFound(Action work) => _afterwards.Add(work);

    /// <summary>Later sources win, and the workspace's own files over all of them.</summary>
    public ProjectSearch Run(IReadOnlyList<IProjectSource> sources)
    {
        var declared = ProjectJson.Find(files, Faults);
        DeclaredRoots = declared.Select(project => project.Root).ToHashSet();
        foreach (var source in sources)
        {
            source.AddProjects(this);
        }

        declared.ForEach(project => project.AddTo(Drafts, Faults));
        NxJson.AddProjectSettings(settings.Json, Drafts, Faults);
        _afterwards.ForEach(work => work());
        return this;
    }
}
