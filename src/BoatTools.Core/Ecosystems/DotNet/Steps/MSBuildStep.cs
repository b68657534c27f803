using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Steps;

/// <summary>One .NET step, with its project restored and evaluated.</summary>
internal sealed record MSBuildStep(ExecutorContext Context, DotNetRun Run, ProjectNode Project, JobContext Job)
{
    public static readonly KeyValuePair<string, string> WithoutReferences = new("BuildProjectReferences", "false");

    public Evaluation Evaluation => Project.Evaluation;

    /// <summary>The step's own. Steps that differ only in their arguments share one <see cref="Project"/>.</summary>
    public StepSettings Settings => Run.SettingsOf(Context.Step);

    public string Root => Context.Workspace.Root;

    /// <summary>Whether only the <c>dotnet</c> command can do the work, with a process of its own.</summary>
    public bool NeedsCommandLine =>
        Settings.NeedsCommandLine || Evaluation.Observed.Variables.Any(WorkerEnvironment.NamesStep);

    /// <summary>The obstacle to caching that <see cref="NeedsCommandLine"/> is.</summary>
    public string? ForeignArguments =>
        NeedsCommandLine ? "it has arguments or variables that only a dotnet process of its own can take" : null;

    /// <summary>Null for a step on a solution, which is left to the <c>dotnet</c> command as a whole.</summary>
    /// <exception cref="BoatException">The project cannot be restored or evaluated.</exception>
    public static async Task<MSBuildStep?> OfAsync(ExecutorContext context)
    {
        if (context.Work.State is MSBuildStep known)
        {
            return known with { Job = known.Job with { Cancellation = context.Cancellation } };
        }

        var run = await DotNetRun.OfAsync(context);
        if (ProjectFiles.IsSolutionOrFilter(run.SettingsOf(context.Step).File))
        {
            return null;
        }

        var job = DotNetRun.JobOf(context);
        var step = new MSBuildStep(context, run, await run.ReadyAsync(context, job), job);
        context.Work.State = step;
        return step;
    }

    public string Relative(string file) => WorkspacePath.From(Root, file);

    /// <summary>
    /// Why MSBuild must build the references too, as <c>dotnet build</c> does; null when earlier steps have.
    /// </summary>
    public string? WhyWithReferences()
    {
        var references = ProjectNode.Closure(Project).Where(node => node != Project).ToList();
        var isPublishing = Settings.Properties.ContainsKey(Publication.IsPublishing);
        var needsOwnBuild = references.Find(node =>
            (Settings.NamesRuntime && !node.Evaluation.Kind.ServesAnyRuntime)
            || (isPublishing && node.Evaluation.Kind.PublishesForRuntime));
        return Obstacles.ToBuildingAlone(Evaluation)
            ?? (needsOwnBuild is null ? null : $"{needsOwnBuild.Name} must be built for the same runtime")
            ?? Run.WhyNotBuilt(Context.Step, Project.References.Select(reference => reference.Node.Settings));
    }

    /// <summary>Why the step must build its project first; null when an earlier step has.</summary>
    public string? WhyWithBuild(bool noBuild) =>
        noBuild
            ? Run.WhyNotBuilt(Context.Step, [Settings.Without(Publication.IsPublishing, Publication.Folder)])
            : "it builds its project itself";

    /// <summary>Runs targets in the run's session.</summary>
    /// <param name="job">The job, whose properties are complete but for the solution's mapping.</param>
    /// <param name="withReferences">
    /// Why MSBuild builds the references too, if it does. It then has the session to itself.
    /// </param>
    /// <param name="alone">Whether it needs that for another reason.</param>
    public Task<BuildOutcome> RunAsync(BuildJob job, string? withReferences, bool alone = false)
    {
        if (withReferences is not null)
        {
            Context.Log.Verbose($"MSBuild builds {Project.Name} with its references, because {withReferences}.");
        }

        var project = withReferences is null ? job.Project.With(WithoutReferences) : job.Project;
        return Run.BuildAsync(Project, job with { Project = project }, alone || withReferences is not null, Job);
    }

    /// <summary>Builds the project for a command that follows, unless an earlier step has.</summary>
    public async Task<bool> EnsureBuiltAsync(bool noBuild) =>
        WhyWithBuild(noBuild) is null
            || (await RunAsync(new BuildJob(Project.Variant, []), WhyWithReferences(), alone: true)).Succeeded;

    /// <summary>Runs a <c>dotnet</c> command with the step's properties and arguments.</summary>
    public Task<ExecutorResult> RunCommandAsync(
        IEnumerable<string> command,
        IEnumerable<string>? last = null,
        Func<string, string>? onLine = null)
    {
        string[] arguments = [.. Settings.Arguments, .. last ?? []];
        return DotNetCommand.RunAsync(Context, command, Project.Variant.Properties, arguments, onLine);
    }

    /// <summary>The same for a command that writes what other projects' builds use.</summary>
    public Task<ExecutorResult> RunCommandAloneAsync(params IEnumerable<string> command) =>
        Run.MSBuild.Session.AloneAsync(() =>
        {
            Run.Projects.NeedsOf(Project).PutRestoreBack();
            return RunCommandAsync(command);
        });

    public ExecutorResult ResultOf(bool succeeded, string verb) =>
        succeeded ? ExecutorResult.Success : ExecutorResult.Failure($"MSBuild could not {verb} {Project.Name}.");

    /// <summary>The outputs that the user has declared, which count besides those that MSBuild names.</summary>
    public IEnumerable<Glob> DeclaredOutputs(OutputSet declared) =>
        declared.IsGuess || IsInferred(Context.Target.Json["outputs"]) ? [] : declared.Included;

    /// <summary>Whether a value of a target came from the project file, and not from the user.</summary>
    public static bool IsInferred(JToken? value) =>
        value.Origin() is { } origin && ProjectFiles.IsDotNet(origin.Source);
}
