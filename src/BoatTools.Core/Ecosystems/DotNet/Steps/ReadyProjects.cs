using System.Collections.Concurrent;
using BoatTools.DotNet.MSBuild;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// Gives each step its project restored and evaluated, and does that work for all of a run's projects at once.
/// </summary>
internal sealed class ReadyProjects(MSBuildTool msbuild, Solutions solutions)
{
    private readonly Restores _restores = new(msbuild);
    private readonly Gate _preparing = new();
    private readonly ConcurrentDictionary<(string, string), ProjectNode> _ready = new();
    private readonly ConcurrentDictionary<string, ConcurrentBag<ProjectNode>> _byOutputFolder = new();
    private bool _restoresTogether = true;

    /// <param name="own">The step's settings.</param>
    /// <param name="others">Gets the settings of the steps that are likely to need the same work.</param>
    /// <param name="context">The step.</param>
    /// <exception cref="BoatException">The project cannot be restored or evaluated.</exception>
    public async Task<ProjectNode> GetAsync(StepSettings own, Func<List<StepSettings>> others, JobContext context)
    {
        if (StillReady(own, context) is { } known)
        {
            return known;
        }

        using var turn = await _preparing.AloneAsync();
        if (StillReady(own, context) is { } meanwhile)
        {
            return meanwhile;
        }

        if (_restoresTogether && await TryTogetherAsync([own, .. others()], context) is { } project)
        {
            return project;
        }

        var alone = await PrepareAsync([own], context)
            ?? throw new BoatException($"{Path.GetFileName(own.File)} could not be restored.");
        var broken = ProjectNode.Closure(alone)
            .Find(node => node.Evaluation.Error is not null && File.Exists(node.Variant.File));
        if (broken is not null)
        {
            throw new BoatException($"{broken.Name} cannot be built here. {broken.Evaluation.Error}");
        }

        return alone[0];
    }

    /// <summary>Another project that writes to one of this one's output folders.</summary>
    public ProjectNode? SharingFolderWith(ProjectNode project) => project.Evaluation.Frameworks
        .SelectMany(build => _byOutputFolder.GetValueOrDefault(build.OutputFolder) ?? [])
        .FirstOrDefault(other => other.Variant.File != project.Variant.File);

    public BuildNeeds NeedsOf(ProjectNode project)
    {
        var files = project.Evaluation.Observed.Files.ToDictionary();
        var imports = project.Restore?.Files.Where(file => Path.GetExtension(file.Key) is ".props" or ".targets");
        foreach (var (name, hash) in imports ?? [])
        {
            files[Path.Join(project.Evaluation.Folders.Restore, name)] = hash;
        }

        // MSBuild would answer a dependent from the items that it found before a file was added.
        files[project.Variant.Identity()] = Files.Digest.Of(
            project.Evaluation.Sources.Concat(project.Evaluation.Content));
        return new BuildNeeds
        {
            Files = files,
            IsRestored = () => _restores.IsInPlace(project),
            PutRestoreBack = () => ProjectNode.Closure(project).ForEach(node => _restores.TryPutBack(node)),
        };
    }

    // An earlier step may have changed anything. A reference is looked at by its own step.
    private ProjectNode? StillReady(StepSettings settings, JobContext context)
    {
        var project = _ready.GetValueOrDefault(ProjectGraph.Key(settings));
        if (project is null || !_restores.IsInPlace(project))
        {
            return null;
        }

        var current = msbuild.Find(project.Variant, Freshness.ToBuild, context.Environment);
        return ReferenceEquals(project.Evaluation, current) ? project : null;
    }

    private async Task<ProjectNode?> TryTogetherAsync(List<StepSettings> all, JobContext context)
    {
        // Two restores of one project, for a build and for publishing it, would undo each other.
        var known = await ProjectGraph.LoadAsync(
            [.. all.DistinctBy(settings => settings.File)],
            solutions,
            msbuild,
            Freshness.ToPlan,
            context);
        var sound = known.FindAll(
            project => ProjectNode.Closure(project).TrueForAll(node => node.Evaluation.Error is null));
        if (sound.Count < 2 || sound[0] != known[0])
        {
            return null;
        }

        var log = new ConcurrentQueue<string>();
        var quietly = context with { Log = log.Enqueue };
        var prepared = await PrepareAsync(sound.ConvertAll(project => project.Settings), quietly);
        if (prepared is null)
        {
            // The fault may lie with another project, or with a package that a step of this run has yet to make.
            context.Log("Not every project could be restored, so each is now restored by itself.");
            _restoresTogether = false;
            return null;
        }

        log.ToList().ForEach(context.Log);
        return ProjectNode.Closure(prepared[0]).TrueForAll(node => node.Evaluation.Error is null) ? prepared[0] : null;
    }

    /// <summary>Null when the restore fails.</summary>
    private async Task<List<ProjectNode>?> PrepareAsync(List<StepSettings> roots, JobContext context)
    {
        var projects = await ProjectGraph.LoadAsync(roots, solutions, msbuild, Freshness.ToPlan, context);
        var closure = ProjectNode.Closure(projects);
        _restores.Look(closure, context.Environment);
        var stale = closure.FindAll(project => File.Exists(project.Variant.File) && !_restores.IsInPlace(project));
        if (stale.Count > 0)
        {
            stale = await msbuild.Session.AloneAsync(
                () => Task.FromResult(stale.FindAll(project => !_restores.TryPutBack(project))));
        }

        if (!await RestoreAsync(stale, context))
        {
            return null;
        }

        var restored = ProjectNode.Closure(stale).Select(project => project.Variant.File).ToHashSet();
        projects = await ProjectGraph.LoadAsync(roots, solutions, msbuild, Freshness.ToBuild, context);
        await msbuild.RefreshPlanAnswersAsync(restored, context);
        closure = Carry(closure, ProjectNode.Closure(projects), restored, context);
        foreach (var project in closure)
        {
            Remember(project);
        }

        return projects;
    }

    private void Remember(ProjectNode project)
    {
        foreach (var build in project.Evaluation.Frameworks.Where(build => build.OutputFolder.Length > 0))
        {
            _byOutputFolder.GetOrAdd(build.OutputFolder, _ => []).Add(project);
        }

        if (ProjectNode.Closure(project).TrueForAll(node => node.Evaluation.Error is null))
        {
            _ready[ProjectGraph.Key(project.Settings)] = project;
        }
    }

    /// <summary>Tells the final nodes about their restores.</summary>
    private List<ProjectNode> Carry(
        List<ProjectNode> before,
        List<ProjectNode> after,
        HashSet<string> restored,
        JobContext context)
    {
        var earlier = before.ToDictionary(project => ProjectGraph.Key(project.Settings));
        var isSame = restored.Count == 0 && after.TrueForAll(project =>
            earlier.TryGetValue(ProjectGraph.Key(project.Settings), out var known)
            && ReferenceEquals(known.Evaluation, project.Evaluation));
        if (isSame)
        {
            after.ForEach(project => project.Restore = earlier[ProjectGraph.Key(project.Settings)].Restore);
            return after;
        }

        _restores.Look(after, context.Environment);
        after.FindAll(project => project.Restore is null || restored.Contains(project.Variant.File))
            .ForEach(_restores.Keep);
        return after;
    }

    private async Task<bool> RestoreAsync(List<ProjectNode> projects, JobContext context)
    {
        // As with "dotnet build --framework", all frameworks are restored. Dependents come last, so their own
        // properties win.
        var groups = projects.GroupBy(project => VariantText.Describe(PropertiesOf(project)));
        foreach (var group in groups)
        {
            var properties = PropertiesOf(group.First());
            if (MaySpareReferences(group))
            {
                properties["RestoreRecursive"] = "false";
            }

            var job = new RestoreJob([.. group.Select(project => project.Variant.File)], properties);
            var reply = await msbuild.Session.AskAsync(new Request { Restore = job }, context);
            if (reply is not { Outcome.Succeeded: true })
            {
                return false;
            }
        }

        return true;

        static Dictionary<string, string> PropertiesOf(ProjectNode project) =>
            Variants.Without(project.Variant.Properties, StepSettings.Framework);
    }

    // A restore for one runtime would also rewrite the files of libraries that serve any, and so change their keys.
    private static bool MaySpareReferences(IEnumerable<ProjectNode> projects) => projects.All(project =>
        project.Settings.NamesRuntime
        && ProjectNode.Closure(project).TrueForAll(node => node == project || node.Evaluation.Kind.ServesAnyRuntime));
}
