using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.Workspaces;

/// <summary>A repository's projects and their targets, with all defaults applied.</summary>
public sealed class Workspace
{
    internal Workspace(
        IWorkspaceFiles files,
        IEnumerable<Project> projects,
        WorkspaceSettings settings,
        IReadOnlyList<Fault> warnings)
    {
        Files = files;
        Projects = [.. projects.OrderBy(project => project.Name, StringComparer.Ordinal)];
        ProjectsByName = Projects.ToDictionary(project => project.Name);
        ProjectRoots = Projects.Select(project => project.Root).ToHashSet();
        TargetNames = Targets.Select(target => target.Name).ToHashSet();
        OwnTargets = Projects.FirstOrDefault(project => project.IsWorkspace)?.Targets
            ?? new Dictionary<string, TargetDefinition>();
        Settings = settings;
        Warnings = warnings;
    }

    /// <summary>The full path of the workspace's folder.</summary>
    public string Root => Files.Root;

    /// <summary>All projects, ordered by name.</summary>
    public IReadOnlyList<Project> Projects { get; }

    internal IReadOnlyDictionary<string, Project> ProjectsByName { get; }

    internal IReadOnlySet<string> ProjectRoots { get; }

    internal IEnumerable<TargetDefinition> Targets => Projects.SelectMany(project => project.Targets.Values);

    internal IReadOnlySet<string> TargetNames { get; }

    /// <summary>The targets of the workspace as a whole.</summary>
    internal IReadOnlyDictionary<string, TargetDefinition> OwnTargets { get; }

    /// <summary>The files as they were when the workspace was read.</summary>
    internal IWorkspaceFiles Files { get; }

    internal WorkspaceSettings Settings { get; }

    internal IReadOnlyList<Fault> Warnings { get; }

    /// <summary>Whether it is a sketch from which files with mistakes were left out.</summary>
    internal bool IsIncomplete { get; init; }

    /// <summary>The project of that name.</summary>
    /// <exception cref="BoatException">There is none. The message offers the nearest name.</exception>
    public Project GetProject(string name) => ProjectsByName.GetValueOrDefault(name)
        ?? throw new BoatException($"The workspace has no project '{name}'.{Spelling.Hint(name, ProjectsByName.Keys)}");
}
