using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Finds what the names in a request, in a chain and in <c>dependsOn</c> mean.</summary>
internal sealed class NameResolver(Workspace workspace, ScriptTasks scripts, Faults faults)
{
    /// <summary>Before a target's name, this means that target in every selected project.</summary>
    public const string EveryProject = "*:";

    private readonly Lazy<List<Project>> _dependenciesFirst =
        new(() => Graphs.PostOrder(workspace.Projects, project => project.Dependencies));

    private IEnumerable<string> ScriptNames => scripts.All.Where(task => !task.IsBuiltIn).Select(task => task.Name);

    private IEnumerable<string> AllNames =>
    [
        .. workspace.TargetNames,
        .. workspace.Targets.Select(target => target.ToString()),
        .. scripts.All.Select(task => task.Name),
    ];

    /// <summary>The one target that code names, as <c>project:target</c> or inside its own project.</summary>
    public static TargetReference Target(string name, Workspace workspace, Project? own = null)
    {
        if (TargetReference.Parse(name, workspace, own) is { } reference)
        {
            return reference;
        }

        var names = new NameResolver(workspace, ScriptTasks.None, new Faults());
        var hint = own is null ? names.HintForRequest(name) : names.HintForMember(name, own);
        throw new BoatException($"'{name}' is no project:target of the workspace.{hint}");
    }

    /// <summary>
    /// A name from the command line or the script. A bare target name means many; null when it means nothing.
    /// </summary>
    public List<Work>? Requested(string name)
    {
        if (scripts.Find(name) is { } script)
        {
            return [Work.Of(script)];
        }

        if (RequestedTargets(name) is { } exact)
        {
            return exact;
        }

        // Hosts compare names without case, and their users type them so.
        var spellings = AllNames.Where(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        return spellings.Count == 1 ? RequestedTargets(spellings[0]) : null;
    }

    /// <summary>Whether a name means a target in every project, and not in one that it names.</summary>
    public bool IsBare(string name) =>
        name.StartsWith(EveryProject, StringComparison.Ordinal)
        || workspace.TargetNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Takes <c>name</c>, <c>*:name</c> or <c>*:name:configuration</c> apart. A target's name may hold colons.
    /// </summary>
    public (string Target, string? Configuration) InEveryProject(string name)
    {
        if (!name.StartsWith(EveryProject, StringComparison.Ordinal))
        {
            return (name, null);
        }

        name = name[EveryProject.Length..];
        var colon = name.LastIndexOf(':');
        var namesConfiguration = colon > 0
            && !workspace.TargetNames.Contains(name)
            && workspace.TargetNames.Contains(name[..colon]);
        return namesConfiguration ? (name[..colon], name[(colon + 1)..]) : (name, null);
    }

    /// <summary>
    /// A chain's member. A script's chain means the script's own task first, as the command line does.
    /// </summary>
    public Work? Member(string name, Project project)
    {
        var script = scripts.Find(name) is { } task ? Work.Of(task) : null;
        if (project == ScriptTask.Project)
        {
            return script ?? TargetIn(workspace.Projects.FirstOrDefault(candidate => candidate.IsWorkspace));
        }

        return TargetIn(project) ?? script;

        Work? TargetIn(Project? own) =>
            TargetReference.Parse(name, workspace, own) is { } found
                ? Work.Of(found.Target, found.Configuration)
                : null;
    }

    /// <summary>
    /// A member <c>*:name</c>. One pipeline serves repositories that lack a target, so none is no fault.
    /// </summary>
    public List<Work> Members(ChainMember member)
    {
        var (name, configuration) = InEveryProject(member.Name);
        var all = Everywhere(member.Name);
        if (!workspace.TargetNames.Contains(name) && Spelling.Nearest(name, workspace.TargetNames) is { } nearest)
        {
            faults.Warn(member.Origin, $"No project has a target '{name}'. Did you mean '{nearest}'?");
        }
        else if (configuration is not null && !all.Exists(work => work.Definition.Defines(configuration)))
        {
            var hint = Spelling.Hint(configuration, all.SelectMany(work => work.Definition.Configurations));
            faults.Warn(member.Origin, $"No target '{name}' has a configuration '{configuration}'.{hint}");
        }

        return all;
    }

    /// <summary>What a target depends on, each with the entry that says so.</summary>
    public IEnumerable<(Work Work, TargetDependency? Entry)> Dependencies(TargetDefinition target)
    {
        foreach (var script in scripts.NeededBy(target))
        {
            yield return (Work.Of(script), null);
        }

        var reached = Reached(target);
        foreach (var entry in target.DependsOn)
        {
            var meant = entry.InDependencies ? Matching(reached, entry.Target) : Direct(target, entry);
            foreach (var work in meant.Where(work => work.Definition != target))
            {
                yield return (work, entry);
            }
        }
    }

    public string HintForRequest(string name)
    {
        if (Spelling.Nearest(name, AllNames) is { } nearest)
        {
            return Spelling.Hint(name, [nearest]);
        }

        return workspace.ProjectsByName.TryGetValue(name.Split(':')[0], out var project)
            ? Spelling.Hint(name, project.Targets.Values.Select(target => target.ToString()))
            : Spelling.Hint(name, [.. workspace.TargetNames, .. ScriptNames]);
    }

    public string HintForMember(string name, Project project) =>
        name.Contains(':') && Spelling.Nearest(name, AllNames) is { } nearest
            ? Spelling.Hint(name, [nearest])
            : Spelling.Hint(name, project.Targets.Keys.Concat(ScriptNames));

    private static List<Work> Matching(IEnumerable<Project> projects, string name) =>
        [.. projects.SelectMany(project => Matching(project, name)).Select(target => Work.Of(target))];

    private static IEnumerable<TargetDefinition> Matching(Project project, string name)
    {
        if (project.Targets.TryGetValue(name, out var target))
        {
            return [target];
        }

        return Glob.IsPattern(name) ? project.Targets.Values.Where(other => new Glob(name).IsMatch(other.Name)) : [];
    }

    private List<Work>? RequestedTargets(string name)
    {
        if (TargetReference.Parse(name, workspace) is { } reference
            && (reference.IsExact || !workspace.TargetNames.Contains(name)))
        {
            return [Work.Of(reference.Target, reference.Configuration)];
        }

        if (workspace.OwnTargets.TryGetValue(name, out var own))
        {
            return [Work.Of(own)];
        }

        var all = Everywhere(name);
        return all.Count > 0 ? all : null;
    }

    private List<Work> Everywhere(string name)
    {
        var (target, configuration) = InEveryProject(name);
        if (!workspace.TargetNames.Contains(target))
        {
            return [];
        }

        var projects = _dependenciesFirst.Value.Where(
            project => !project.IsWorkspace && project.Targets.ContainsKey(target));
        return [.. projects.Select(project => Work.Of(project.Targets[target], configuration))];
    }

    private List<Work> Direct(TargetDefinition target, TargetDependency entry)
    {
        var name = entry.Target;
        if (entry.Projects is not null)
        {
            var projects = ProjectPatterns.Select(entry.Projects, workspace.ProjectsByName);
            return Matching(projects.OrderBy(project => project.Name, StringComparer.Ordinal), name);
        }

        var found = Matching([target.Project], name);
        if (found.Count == 0)
        {
            found = InNamedProject(name);
        }

        if (found.Count > 0)
        {
            return found;
        }

        // "build" in targetDefaults must not turn into the script's "Build" in the projects that lack it.
        var isTargetName = workspace.TargetNames.Contains(name);
        if (scripts.Find(name) is { } script && (script.Name == name || !isTargetName))
        {
            return [Work.Of(script)];
        }

        if (!isTargetName && !Glob.IsPattern(name))
        {
            faults.Warn(
                entry.Origin,
                $"'dependsOn' names '{name}', which no project has, so it is ignored.{HintForMember(name, target.Project)}");
        }

        return [];
    }

    private List<Work> InNamedProject(string name)
    {
        if (TargetReference.Parse(name, workspace) is { Configuration: null } reference)
        {
            return [Work.Of(reference.Target)];
        }

        return name.Split(':', 2) is [var projectName, var pattern] && workspace.ProjectsByName.TryGetValue(
            projectName,
            out var project)
            ? Matching([project], pattern)
            : [];
    }

    // The projects that "^" reaches. As in Nx, one that lacks any of the names passes all of them on to its own
    // dependencies.
    private List<Project> Reached(TargetDefinition target)
    {
        var names = target.DependsOn.Where(entry => entry.InDependencies).SelectMany(NamesIn).ToList();
        if (names.Count == 0)
        {
            return [];
        }

        var reached = Graphs.PostOrder(
            target.Project.Dependencies,
            project => EndsSearch(project) ? [] : project.Dependencies);
        return reached.FindAll(project => project != target.Project);

        IEnumerable<string> NamesIn(TargetDependency entry) =>
            Glob.IsPattern(entry.Target) ? workspace.TargetNames.Where(new Glob(entry.Target).IsMatch) : [entry.Target];

        bool EndsSearch(Project project) => project == target.Project || names.TrueForAll(project.Targets.ContainsKey);
    }
}
