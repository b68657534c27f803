using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.Workspaces.Merging;

/// <summary>Turns drafts into projects: names them, merges their targets and links them.</summary>
internal sealed class ProjectBuilder(WorkspaceSettings settings, Faults faults)
{
    private readonly TargetBuilder _targets = new(settings, faults);
    private readonly Dictionary<ProjectDraft, Project> _projects = [];
    private readonly Dictionary<string, Project> _byName = [];

    public IEnumerable<Project> Build(IReadOnlyList<ProjectDraft> drafts)
    {
        // A file that could not be read leaves its project out, and each reference to that would be a false fault.
        var allFilesRead = !faults.HasErrors;
        foreach (var draft in drafts.OrderBy(draft => draft.SpareName is not null && draft.Origins.Count == 1))
        {
            Create(draft);
        }

        foreach (var (draft, project) in _projects)
        {
            project.Dependencies = Link(draft, project, allFilesRead);
        }

        return _byName.Values;
    }

    private void Create(ProjectDraft draft)
    {
        var name = NameOf(draft);
        if (_byName.ContainsKey(name))
        {
            name = draft.SpareName ?? name;
        }

        var project = new Project(name, draft.Root)
        {
            Problem = draft.Problem,
            Tags = [.. draft.Tags.Distinct()],
            Origins = draft.Origins,
            IsWorkspace = draft.IsWorkspace,
            NamedInputs = draft.NamedInputs,
            OutsideFiles = draft.OutsideFiles,
        };
        project.Targets = _targets.Build(project, draft);
        _projects[draft] = project;
        if (!_byName.TryAdd(name, project))
        {
            var takenBy = _byName[name].Origins[^1].Source;
            var which = draft.IsWorkspace ? "that project" : "one of them";
            faults.Add(
                draft.Origins.LastOrDefault(),
                $"The project name '{name}' is already taken by {takenBy}. Give {which} another 'name'.");
        }
    }

    private static string NameOf(ProjectDraft draft)
    {
        if (!string.IsNullOrEmpty(draft.Name))
        {
            return draft.Name;
        }

        return draft.Root == WorkspacePath.Root
            ? Project.WorkspaceName
            : WorkspacePath.Name(draft.Root).ToLowerInvariant();
    }

    private List<Project> Link(ProjectDraft draft, Project project, bool checkNames)
    {
        var linked = draft.References.Select(reference => _projects[reference]).ToHashSet();

        // A negation wins wherever it stands.
        foreach (var (pattern, origin) in draft.ImplicitDependencies.OrderBy(entry => entry.Text.StartsWith('!')))
        {
            var name = pattern.TrimStart('!');
            var matches = ProjectPatterns.Match(name, _byName);
            var isNegated = pattern.StartsWith('!');
            if (matches.Count == 0
                && checkNames
                && !isNegated
                && !name.StartsWith("nx-cloud:", StringComparison.Ordinal))
            {
                var message = $"'{project}' has an implicit dependency on '{name}', which matches no project.";
                faults.Add(origin, message + Spelling.Hint(name, _byName.Keys));
            }

            if (isNegated)
            {
                linked.ExceptWith(matches);
            }
            else
            {
                linked.UnionWith(matches);
            }
        }

        linked.Remove(project);
        return [.. linked.OrderBy(dependency => dependency.Name, StringComparer.Ordinal)];
    }
}
