using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Logging;
using BoatTools.MSBuild.Protocol;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// What the .NET steps of one run share: the solution, each step's settings, and the projects as they stand.
/// </summary>
internal sealed class DotNetRun
{
    private readonly Dictionary<string, string> _flags;
    private readonly ConcurrentDictionary<Step, StepSettings> _settings = new();
    private readonly string? _solutionFolder;

    private DotNetRun(
        MSBuildTool msbuild,
        Dictionary<string, string> flags,
        Solutions solutions,
        string? solutionFolder)
    {
        _flags = flags;
        _solutionFolder = solutionFolder;
        MSBuild = msbuild;
        Solutions = solutions;
        Projects = new ReadyProjects(msbuild, solutions);
        Fingerprints = new Fingerprints(msbuild);
        Versions = new Versions(msbuild);
    }

    public MSBuildTool MSBuild { get; }

    public Solutions Solutions { get; }

    /// <summary>The full paths of the chosen solutions.</summary>
    public IReadOnlyList<string> SolutionFiles { get; private init; } = [];

    /// <summary>Whether a step of the run merges the tests' coverage.</summary>
    public bool PlansCoverage { get; private init; }

    public ReadyProjects Projects { get; }

    public Fingerprints Fingerprints { get; }

    public Versions Versions { get; }

    public static Task<DotNetRun> OfAsync(ExecutorContext context) => context.Run.Shared(() => StartAsync(context));

    public static JobContext JobOf(ExecutorContext context) =>
        new(new WorkerEnvironment(context.Workspace.Root, context.Environment))
        {
            Log = line => context.Output.Write(OutputKind.StandardOutput, line + Environment.NewLine),
            Cancellation = context.Cancellation,
        };

    public StepSettings SettingsOf(TargetStep step) => _settings.GetOrAdd(step, _ =>
    {
        var file = FileOf(step);
        var settings = StepSettings.Of(
            step,
            file,
            _solutionFolder ?? Path.GetDirectoryName(file) ?? file,
            _flags,
            Solutions.DefaultConfiguration);
        return DotNetExecutors.Of(step) switch
        {
            DotNetExecutors.Publish => Publication.Complete(settings, PublishExecutor.FolderOf(step, MSBuild.Root)),
            DotNetExecutors.Zip => Publication.Complete(settings, ZipExecutor.FolderOf(step, MSBuild.Root)),
            _ => settings,
        };
    });

    /// <summary>The project of a step, restored and evaluated as the files are now.</summary>
    /// <exception cref="BoatException">That cannot be done.</exception>
    public Task<ProjectNode> ReadyAsync(ExecutorContext context, JobContext job)
    {
        var own = SettingsOf(context.Step);
        return Projects.GetAsync(own, () => PlannedLike(own, context.Run.Plan), job);
    }

    /// <summary>Why the step cannot leave a project to the build steps before it; null when it can.</summary>
    public string? WhyNotBuilt(Step step, IEnumerable<StepSettings> needed)
    {
        var missing = needed.ToList();
        var builds = missing.Count == 0 ? [] : step.Needs.Concat(Later(step)).OfType<TargetStep>().Where(IsBuild);
        foreach (var earlier in builds)
        {
            var built = SettingsOf(earlier);
            missing.RemoveAll(settings => Serves(built, settings));
            if (missing.Count == 0)
            {
                break;
            }
        }

        return missing.Count == 0
            ? null
            : $"no step before it builds {Path.GetFileName(missing[0].File)} with the same settings";

        // The direct ones nearly always suffice, and the walk takes time in a large plan.
        static IEnumerable<Step> Later(Step step)
        {
            foreach (var earlier in step.Earlier())
            {
                yield return earlier;
            }
        }
    }

    /// <summary>Runs targets of a project in the run's session.</summary>
    public Task<BuildOutcome> BuildAsync(ProjectNode project, BuildJob job, bool alone, JobContext context)
    {
        var mapping = Solutions.MappingFor(project.Settings.File, project.Settings.Configuration);
        var needs = Projects.NeedsOf(project) with { RunsAlone = alone };
        job = job with { Project = job.Project.With(mapping) };
        if (job.Targets.Count == 0 && job.Project.Properties.Contains(MSBuildStep.WithoutReferences))
        {
            var references = ProjectNode.Closure(project).Where(node => node != project).Select(node => node.Variant);
            job = job with { References = [.. references], Inherited = [MSBuildStep.WithoutReferences.Key, .. mapping.Keys] };
        }

        return MSBuild.Session.BuildAsync(job, needs, context);
    }

    private static bool IsBuild(TargetStep step) => DotNetExecutors.Of(step) == DotNetExecutors.Build;

    // A build for all frameworks also serves a step that wants one of them.
    private static bool Serves(StepSettings built, StepSettings wanted) =>
        built.File.Equals(wanted.File, StringComparison.OrdinalIgnoreCase)
        && (built.Identity == wanted.Identity || built.Identity == wanted.Without(StepSettings.Framework).Identity);

    private static async Task<DotNetRun> StartAsync(ExecutorContext context)
    {
        var build = context.Run.Build;
        var workspace = context.Workspace;
        var faults = new Faults();
        var msbuild = context.Run.Executors.Source<DotNetEcosystem>().MSBuildAt(workspace.Root);
        var flags = Variants.Merge(Escaped(build.ReadProperties()), PropertyFlags.Read(context.Run.Scope.Flags));
        var named = DotNetEcosystem.SolutionOf(build.ReadOptions(), workspace.Settings, faults);
        var files = SolutionChoice.Choose(workspace.Files, named, faults);
        var folder = files.Count == 0 ? null : context.FullPath(WorkspacePath.Parent(files[0]));
        var properties = Variants.Merge(MSBuildArguments.FromResponseFile(folder ?? workspace.Root).Properties, flags);
        var job = JobOf(context) with { Log = _ => { }, Cancellation = context.Work.Lifetime.Cancellation };
        var solutions = await SolutionChoice.ReadAsync(files, msbuild, properties, job, faults);
        faults.ThrowIfAny();
        return new DotNetRun(msbuild, flags, solutions, folder)
        {
            SolutionFiles = [.. files.Select(context.FullPath)],
            PlansCoverage = context.Run.Plan.StepsOfRequest.Any(
                step => DotNetExecutors.Of(step) == DotNetExecutors.Coverage),
        };
    }

    private static Dictionary<string, string> Escaped(Dictionary<string, string> properties) =>
        properties.ToDictionary(property => property.Key, property => MSBuildArguments.Escape(property.Value));

    // Those are restored and evaluated together, when the first of them needs it.
    private List<StepSettings> PlannedLike(StepSettings own, Plan plan)
    {
        var steps = plan.Steps.OfType<TargetStep>()
            .Where(step => step.Options.ContainsKey("projectFile") && DotNetExecutors.Restores(step));
        var identity = own.ForReference(own.File).Identity;
        var projects = steps.Select(SettingsOf).Where(settings => !ProjectFiles.IsSolutionOrFilter(settings.File));
        return [.. projects.Where(settings => settings.ForReference(settings.File).Identity == identity)];
    }

    private string FileOf(TargetStep step)
    {
        if (step.Options["projectFile"]?.ToText() is { } named)
        {
            return Path.GetFullPath(named, MSBuild.Root);
        }

        var root = step.Target.Project.Root;
        var folder = Path.GetFullPath(root, MSBuild.Root);
        var files = Directory.GetFiles(folder, "*.*proj") is { Length: > 0 } projects
            ? projects
            : Directory.GetFiles(folder, "*.sln?");
        if (files.Length != 1)
        {
            var amount = files.Length == 0 ? "no" : "more than one";
            throw new BoatException($"The folder {root} has {amount} project file. Set the option 'projectFile'.");
        }

        return files[0];
    }
}
