using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Finds what the names in a request, in a chain and in <c>dependsOn</c> mean.</summary>
internal sealed class NameResolver(Workspace workspace, ScriptTasks scripts, Faults faults)
{
    /// <summary>Before a target's name, this means that target in every selected project.</summary>
    public const string EveryProject = "*:";

    private readonly Lazy<List<Project>> _dependenciesFirst = new(() => Graphs.PostOrder(workspace.Projects, project => project.Dependencies));

    /// <summary>The one target that code names, as <c>project:target</c> or inside its own project.</summary>
    public static TargetReference Target(string name, Workspace workspace, Project? own = null)
    {
        var names = new NameResolver(workspace, ScriptTasks.None, new Faults());
        return TargetReference.Parse(name, workspace, own)
            ?? throw new BoatException($"'{name}' is no project:target of the workspace.{(own is null ? names.HintForRequest(name) : names.HintForMember(name, own))}");
    }

    /// <summary>A name from the command line or the script. A bare target name means many; null when it means nothing.</summary>
    public List<Work>? Requested(string name)
    {
        if (scripts.Find(name) is { } script)
        {
            return [Work.Of(script)];
        }

        // Hosts compare names without case, and their users type them so.
        return RequestedTargets(name) ?? (AllNames().Where(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? RequestedTargets(only) : null);
    }

    /// <summary>Whether a name means a target in every project, and not in one that it names.</summary>
    public bool IsBare(string name) =>
        name.StartsWith(EveryProject, StringComparison.Ordinal)
            || workspace.TargetNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    public string HintForRequest(string name)
    {
        var inProject = workspace.ProjectsByName.GetValueOrDefault(name.Split(':')[0])?.Targets.Values.Select(target => target.ToString()).ToList();
        return Spelling.Hint(name, Spelling.Nearest(name, AllNames()) is { } nearest ? [nearest] : inProject ?? [.. workspace.TargetNames, .. scripts.All.Where(task => !task.IsBuiltIn).Select(task => task.Name)]);
    }

    public Work? Member(string name, Project project) =>
        TargetReference.Parse(name, workspace, project) is { } reference ? Work.Of(reference.Target, reference.Configuration)
        : scripts.Find(name) is { } script ? Work.Of(script)
        : null;

    /// <summary>A member <c>*:name</c>. One pipeline serves repositories that lack a target, so none is no fault.</summary>
    public List<Work> Members(ChainMember member)
    {
        var name = member.Name[EveryProject.Length..];
        if (!workspace.TargetNames.Contains(name) && Spelling.Nearest(name, workspace.TargetNames) is { } nearest)
        {
            faults.Warn(member.Origin, $"No project has a target '{name}'. Did you mean '{nearest}'?");
        }

        return InEveryProject(name);
    }

    public string HintForMember(string name, Project project) =>
        name.Contains(':') && Spelling.Nearest(name, AllNames()) is { } nearest
            ? Spelling.Hint(name, [nearest])
            : Spelling.Hint(name, project.Targets.Keys.Concat(scripts.All.Where(task => !task.IsBuiltIn).Select(task => task.Name)));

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
            foreach (var work in entry.InDependencies ? reached.SelectMany(project => Matching(project, entry.Target)).Select(found => Work.Of(found)) : Direct(target, entry))
            {
                if (work.Target != target)
                {
                    yield return (work, entry);
                }
            }
        }
    }

    private List<Work>? RequestedTargets(string name)
    {
        var reference = TargetReference.Parse(name, workspace);
        return reference is { IsExact: true } || (reference is not null && !workspace.TargetNames.Contains(name)) ? [Work.Of(reference.Target, reference.Configuration)]
            : workspace.OwnTargets.TryGetValue(name, out var own) ? [Work.Of(own)]
            : InEveryProject(name.StartsWith(EveryProject, StringComparison.Ordinal) ? name[EveryProject.Length..] : name) is { Count: > 0 } all ? all
            : null;
    }

    private List<Work> InEveryProject(string name) => !workspace.TargetNames.Contains(name)
        ? []
        : [.. _dependenciesFirst.Value.Where(project => !project.IsWorkspace && project.Targets.ContainsKey(name)).Select(project => Work.Of(project.Targets[name]))];

    private IEnumerable<string> AllNames() =>
        workspace.TargetNames.Concat(workspace.Targets.Select(target => target.ToString())).Concat(scripts.All.Select(task => task.Name));

    private List<Work> Direct(TargetDefinition target, TargetDependency entry)
    {
        var name = entry.Target;
        var projects = entry.Projects is null ? [target.Project] : ProjectPatterns.Select(entry.Projects, workspace.ProjectsByName);
        var found = projects.OrderBy(project => project.Name, StringComparer.Ordinal).SelectMany(project => Matching(project, name)).Select(match => Work.Of(match)).ToList();
        if (found.Count > 0 || entry.Projects is not null)
        {
            return found;
        }

        if (TargetReference.Parse(name, workspace) is { Configuration: null } reference)
        {
            return [Work.Of(reference.Target)];
        }

        if (name.Split(':', 2) is [var projectName, var pattern] && workspace.ProjectsByName.TryGetValue(projectName, out var other))
        {
            found.AddRange(Matching(other, pattern).Select(match => Work.Of(match)));
        }

        // "build" in targetDefaults must not turn into the script's "Build" in the projects that lack it.
        var isTargetName = workspace.TargetNames.Contains(name);
        if (found.Count == 0 && scripts.Find(name) is { } script && (script.Name == name || !isTargetName))
        {
            return [Work.Of(script)];
        }

        if (found.Count == 0 && !isTargetName && !Glob.IsPattern(name))
        {
            faults.Warn(entry.Origin, $"'dependsOn' names '{name}', which no project has, so it is ignored.{HintForMember(name, target.Project)}");
        }

        return found;
    }

    // The projects that "^" reaches. As in Nx, one that lacks any of the names passes all of them on to its own dependencies.
    private List<Project> Reached(TargetDefinition target)
    {
        var names = target.DependsOn.Where(entry => entry.InDependencies)
            .SelectMany(entry => Glob.IsPattern(entry.Target) ? workspace.TargetNames.Where(new Glob(entry.Target).IsMatch) : [entry.Target]).ToList();
        return names.Count == 0 ? [] : Graphs.PostOrder(target.Project.Dependencies, project => project == target.Project || names.TrueForAll(project.Targets.ContainsKey) ? [] : project.Dependencies)
            .FindAll(project => project != target.Project);
    }

    private static IEnumerable<TargetDefinition> Matching(Project project, string name) =>
        project.Targets.TryGetValue(name, out var target) ? [target]
        : Glob.IsPattern(name) ? project.Targets.Values.Where(candidate => new Glob(name).IsMatch(candidate.Name))
        : [];
}
