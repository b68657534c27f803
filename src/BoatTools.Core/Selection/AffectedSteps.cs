using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Selection;

/// <summary>Finds the steps of a plan whose inputs a set of changed files touches.</summary>
internal sealed class AffectedSteps
{
    private readonly Workspace _workspace;
    private readonly Faults _faults = new();
    private readonly InputReader _inputs;
    private readonly List<SeenPath> _changes;
    private readonly HashSet<string> _paths;
    private readonly ILookup<Project, Project> _dependents;
    private readonly Dictionary<string, HashSet<Project>> _downstream = [];
    private readonly Dictionary<Step, (bool, bool)> _outputs = [];

    private AffectedSteps(Workspace workspace, IReadOnlyCollection<string> changed)
    {
        _workspace = workspace;
        _inputs = new InputReader(workspace, _faults);
        _changes = ChangedPaths.Of(changed, workspace, _inputs);
        _paths = [.. _changes.Select(change => change.Path)];
        _dependents = workspace.Projects.SelectMany(project => project.Dependencies, (project, dependency) => (project, dependency)).ToLookup(edge => edge.dependency, edge => edge.project);
    }

    public static HashSet<Step> Find(Workspace workspace, Plan plan, IReadOnlyCollection<string> changed)
    {
        var finder = new AffectedSteps(workspace, changed);
        var affected = finder.ReachesEverything() ? [.. plan.Steps] : workspace.Settings.AffectedByProject ? finder.ByProject(plan) : finder.ByInputs(plan);
        finder._faults.ThrowIfAny();
        return affected;
    }

    // Once a project is gone, nothing tells who depended on it.
    private bool ReachesEverything() => Touches(_inputs.Global) || _changes.Exists(IsDeletedProjectFile);

    private bool IsDeletedProjectFile(SeenPath change) =>
        !change.IsIgnored && IsProjectFile(change.Path) && !File.Exists(Path.Join(_workspace.Root, change.Path));

    private static bool IsProjectFile(string path) =>
        WorkspacePath.Name(path) is "project.json" or "package.json" || ProjectFiles.IsDotNet(path);

    private HashSet<Step> ByInputs(Plan plan)
    {
        var affected = new HashSet<Step>();
        var behindAffected = new HashSet<Step>();
        foreach (var step in plan.Steps)
        {
            if (step.Needs.Any(need => affected.Contains(need) || behindAffected.Contains(need)))
            {
                behindAffected.Add(step);
            }

            if (step.Target is not null && (step.Needs.Any(need => need.Chain == step && affected.Contains(need)) || IsTouched(step, _inputs.Read(step.Target))))
            {
                affected.Add(step);
            }
        }

        return affected;

        bool IsTouched(Step step, TargetInputs inputs) =>
            inputs.Groups.Any(Touches)
            || EnvFiles.Of(step).Any(_paths.Contains)
            || Producers.InOwnProject(step).Any(affected.Contains)
            || Producers.Of(step).Exists(producer => Feeds(producer, step))
            || inputs.Inherited.Any(inherited => Downstream(inherited.Input).Contains(inherited.Project))
            || inputs.Groups[0].DependencyOutputs.Exists(outputs => TakesFromChanged(step, outputs.Transitive));

        bool TakesFromChanged(Step step, bool transitive) =>
            (transitive ? behindAffected.Contains(step) : step.Needs.Any(affected.Contains))
            || Producers.Dependencies(step, transitive).Any(producer => affected.Contains(producer) || OutputsOf(producer).AreChanged);

        // Where each project's step follows all projects' earlier ones, selecting by that would select everything.
        bool Feeds(Step producer, Step step)
        {
            var isBesideIt = producer.Chain is null
                && step.Chain is null
                && producer.Target?.Project != step.Target?.Project;
            var (hasOutputs, isRewritten) = OutputsOf(producer);
            return isRewritten || (hasOutputs && !isBesideIt && affected.Contains(producer));
        }
    }

    private (bool AreDeclared, bool AreChanged) OutputsOf(Step producer)
    {
        if (!_outputs.TryGetValue(producer, out var known))
        {
            var outputs = OutputPatterns.Of(producer, _workspace, new Faults());
            known = _outputs[producer] = (outputs is { IsGuess: false, Bases.Count: > 0 }, _paths.Any(outputs.Contains));
        }

        return known;
    }

    private HashSet<Step> ByProject(Plan plan)
    {
        var touched = _workspace.Projects.Where(project =>
            _changes.Exists(change => !change.IsIgnored && change.Owner == project.Root)
            || Touches(_inputs.Group(project, "{projectRoot}"))
            || project.Targets.Values.Any(target => Touches(_inputs.Read(target).Groups[0])));
        var projects = Graphs.PostOrder(touched, project => _dependents[project]).ToHashSet();
        return [.. plan.Steps.Where(IsReached)];

        bool IsReached(Step step) =>
            step.Target is not null && (projects.Contains(step.Target.Project) || EnvFiles.Of(step).Any(_paths.Contains));
    }

    // The projects that depend on one whose input of this name is touched.
    private HashSet<Project> Downstream(string input)
    {
        if (!_downstream.TryGetValue(input, out var projects))
        {
            var touched = _workspace.Projects.Where(project => _dependents.Contains(project) && Touches(_inputs.Group(project, input)));
            projects = _downstream[input] = [.. Graphs.PostOrder(touched.SelectMany(project => _dependents[project]), project => _dependents[project])];
        }

        return projects;
    }

    private bool Touches(InputGroup group) =>
        group.Project.Origins.Any(origin => _paths.Contains(origin.Source))
            || _changes.Exists(group.Counts)
            || group.JsonFiles.Exists(json => _paths.Contains(json.Path));
}
