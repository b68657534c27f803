using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Selection;

/// <summary>Finds the steps of a plan whose inputs a set of changed files touches.</summary>
internal sealed class AffectedSteps
{
    private readonly Plan _plan;
    private readonly Workspace _workspace;
    private readonly Faults _faults = new();
    private readonly InputReader _inputs;
    private readonly List<SeenPath> _changes;
    private readonly HashSet<string> _paths;
    private readonly ILookup<Project, Project> _dependents;
    private readonly Dictionary<string, HashSet<Project>> _downstream = [];
    private readonly Dictionary<Step, (bool, bool)> _outputs = [];
    private readonly HashSet<Step> _affected = [];
    private readonly HashSet<Step> _behindAffected = [];

    private AffectedSteps(Plan plan, IReadOnlyCollection<string> changed)
    {
        _plan = plan;
        _workspace = plan.Workspace;
        _inputs = new InputReader(_workspace, _faults);
        _changes = ChangedPaths.Of(changed, _workspace, _inputs);
        _paths = _changes.Select(change => change.Path).ToHashSet(LetterCase.ComparerFor(_workspace.Root));
        _dependents = _workspace.Projects
            .SelectMany(project => project.Dependencies, (project, dependency) => (project, dependency))
            .ToLookup(edge => edge.dependency, edge => edge.project);
    }

    /// <summary>A script task without inputs is among them only if a change reaches everything.</summary>
    public static HashSet<Step> Find(Plan plan, IReadOnlyCollection<string> changed)
    {
        var finder = new AffectedSteps(plan, changed);
        var affected = finder.ReachesEverything() ? [.. plan.Steps] : finder.Find();
        finder._faults.ThrowIfAny();
        return affected;
    }

    // Once a project is gone, nothing tells who depended on it.
    private bool ReachesEverything() => Touches(_inputs.Global) || _changes.Exists(IsDeletedProjectFile);

    private bool IsDeletedProjectFile(SeenPath change)
    {
        var isProjectFile = WorkspacePath.Name(change.Path) == ProjectJson.FileName
            || _workspace.Files.Conventions.IsProjectFile(change.Path);
        return isProjectFile && !change.IsIgnored && !File.Exists(Path.Join(_workspace.Root, change.Path));
    }

    private HashSet<Step> Find()
    {
        var projects = _workspace.Settings.AffectedByProject ? AffectedProjects() : null;
        foreach (var step in _plan.Steps)
        {
            if (step.Needs.Any(need => _affected.Contains(need) || _behindAffected.Contains(need)))
            {
                _behindAffected.Add(step);
            }

            var hasAffectedPart = step is WholeStep && step.Needs.Any(_affected.Contains);
            if (hasAffectedPart || (step is DefinedStep defined && IsAffected(defined, projects)))
            {
                _affected.Add(step);
            }
        }

        return _affected;
    }

    private bool IsAffected(DefinedStep step, HashSet<Project>? projects)
    {
        if (step is ScriptStep)
        {
            return step.Definition.Cache && (IsScriptChanged() || AreInputsTouched(step));
        }

        if (EnvFiles.Of(step).Any(_paths.Contains))
        {
            return true;
        }

        return projects?.Contains(step.Definition.Project) ?? (HasAffectedMember(step) || AreInputsTouched(step));
    }

    private bool IsScriptChanged() => _plan.Scripts.Sources().Any(source => _paths.Any(source.Covers));

    private bool HasAffectedMember(Step step) => step.Needs.Any(need => need.Chain == step && _affected.Contains(need));

    private bool AreInputsTouched(DefinedStep step)
    {
        var inputs = _inputs.Read(step.Definition);
        return inputs.Groups.Any(Touches)
            || Producers.OwnDependencies(step).Any(_affected.Contains)
            || Producers.Of(step).Exists(producer => Feeds(producer, step))
            || inputs.Inherited.Any(inherited => Downstream(inherited.Input).Contains(inherited.Project))
            || inputs.Groups[0].DependencyOutputs.Exists(outputs => TakesFromChanged(step, outputs.Transitive));
    }

    private bool TakesFromChanged(Step step, bool transitive)
    {
        var hasAffectedNeed = transitive ? _behindAffected.Contains(step) : step.Needs.Any(_affected.Contains);
        return hasAffectedNeed || Producers.Dependencies(step, transitive).Any(HasChanged);

        bool HasChanged(WorkStep producer) => _affected.Contains(producer) || OutputsOf(producer).AreChanged;
    }

    // Where each project's step follows all projects' earlier ones, selecting by that would select everything.
    private bool Feeds(WorkStep producer, DefinedStep step)
    {
        var isBesideIt = !producer.IsMember
            && !step.IsMember
            && producer.Definition.Project != step.Definition.Project;
        var (hasOutputs, isRewritten) = OutputsOf(producer);
        return isRewritten || (hasOutputs && !isBesideIt && _affected.Contains(producer));
    }

    private (bool AreDeclared, bool AreChanged) OutputsOf(WorkStep producer)
    {
        if (!_outputs.TryGetValue(producer, out var known))
        {
            var outputs = OutputPatterns.Of(producer, _workspace, new Faults());
            var areDeclared = !outputs.IsGuess && outputs.Bases.Count > 0;
            known = _outputs[producer] = (areDeclared, _paths.Any(outputs.Contains));
        }

        return known;
    }

    private HashSet<Project> AffectedProjects()
    {
        var touched = _workspace.Projects.Where(project =>
            _changes.Exists(change => !change.IsIgnored && change.Owner == project.Root)
            || Touches(_inputs.Group(project, "{projectRoot}"))
            || project.Targets.Values.Any(target => Touches(_inputs.Read(target).Groups[0])));
        return WithDependents(touched);
    }

    // The projects that depend on one whose input of this name is touched.
    private HashSet<Project> Downstream(string input)
    {
        if (!_downstream.TryGetValue(input, out var projects))
        {
            var touched = _workspace.Projects
                .Where(project => _dependents.Contains(project) && Touches(_inputs.Group(project, input)));
            projects = _downstream[input] = WithDependents(touched.SelectMany(project => _dependents[project]));
        }

        return projects;
    }

    private HashSet<Project> WithDependents(IEnumerable<Project> projects) =>
        [.. Graphs.PostOrder(projects, project => _dependents[project])];

    private bool Touches(InputGroup group) =>
        group.Project.Origins.Any(origin => _paths.Contains(origin.Source))
        || _changes.Exists(group.Counts)
        || group.JsonFiles.Exists(json => _paths.Contains(json.Path));
}
