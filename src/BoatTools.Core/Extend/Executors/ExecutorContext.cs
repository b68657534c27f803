using BoatTools.Arguments;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>
/// What an executor knows about its step, and what it can ask of the build. Paths count from the workspace root.
/// </summary>
public sealed class ExecutorContext
{
    internal ExecutorContext(RunContext run, TargetStep step, StepWork work)
    {
        Run = run;
        Step = step;
        Work = work;
        Cancellation = work.Cancellation;
        Processes = new StepProcesses(work.Lifetime.Processes)
        {
            MayRead = !Output.IsAhead,
            ShowsColour = Output.IsTerminal,
        };
    }

    /// <summary>
    /// The workspace. Its projects and their <see cref="Project.Dependencies"/> are the project graph.
    /// </summary>
    public Workspace Workspace => Run.Workspace;

    /// <summary>The project that the step belongs to.</summary>
    public Project Project => Target.Project;

    /// <summary>The target that is running.</summary>
    public TargetDefinition Target => Step.Target;

    /// <summary>The configuration that it runs with, if any.</summary>
    public string? Configuration => Step.Configuration;

    /// <summary>
    /// The step's log. Unlike the host's, it stays in one piece in a parallel run, and is replayed from the cache.
    /// </summary>
    public IBoatLog Log => Output;

    /// <summary>
    /// Is cancelled when the run is interrupted or, for work that goes on after it is ready, has ended.
    /// </summary>
    public CancellationToken Cancellation { get; internal set; }

    /// <summary>The step's environment variables, with those of .env files.</summary>
    public IReadOnlyDictionary<string, string> Environment => Work.Environment.All;

    internal RunContext Run { get; }

    internal TargetStep Step { get; }

    internal StepWork Work { get; }

    internal Output Output => Work.Output;

    internal JObject Options => Step.Options;

    internal StepProcesses Processes { get; }

    /// <summary>The full path for one that is relative to the workspace root.</summary>
    public string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Workspace.Root));

    /// <summary>The files that match a glob now, less those that git ignores, in ordinal order.</summary>
    public IReadOnlyList<string> FindFiles(string pattern)
    {
        var glob = new Glob(Backslashes.AsSeparators(pattern)).For(Workspace.Root);
        return [.. Workspace.Files.List(glob.Base).Where(glob.Covers)];
    }

    /// <summary>A file's text, or null when there is none.</summary>
    public string? ReadText(string path) => Workspace.Files.ReadText(WorkspacePath.From(Workspace.Root, path));

    /// <summary>Says what the step is doing, for the run's progress line.</summary>
    public void ReportStatus(string status) => Output.ShowStatus(status);

    /// <summary>Says how far the step has come, for the run's progress line.</summary>
    public void ReportProgress(int done, int total, string? status = null) =>
        ReportStatus($"{done}/{total} {status}".TrimEnd());

    /// <summary>
    /// Runs a program at the workspace root, without a shell and with its output in the step's. It ends with the run.
    /// </summary>
    public Task<ExecutorResult> RunProgramAsync(string program, params IReadOnlyList<string> arguments) =>
        new Tool(this, program).RunAsync(arguments);

    /// <summary>
    /// Runs another target to its end, after those of its dependencies that this run has not done yet.
    /// </summary>
    /// <param name="target">A target of this project, or <c>project:target[:configuration]</c>.</param>
    /// <param name="overrides">An object whose properties replace options of the target.</param>
    public Task<ExecutorResult> RunTargetAsync(string target, object? overrides = null) =>
        ExecutorResult.LastOfAsync(StreamTargetAsync(target, overrides));

    /// <summary>
    /// Like <see cref="RunTargetAsync"/>, but a continuous target first gives <see cref="ExecutorResult.Ready"/>.
    /// Leaving the loop over the results stops it.
    /// </summary>
    /// <param name="target">A target of this project, or <c>project:target[:configuration]</c>.</param>
    /// <param name="overrides">An object whose properties replace options of the target.</param>
    public IAsyncEnumerable<ExecutorResult> StreamTargetAsync(string target, object? overrides = null) =>
        Run.Compose(this, Find(target), OptionSchema.FromCode(overrides));

    /// <summary>Runs an executor in this project with just these options, without a target or the cache.</summary>
    /// <param name="executor">Its name, as <c>package:name</c>.</param>
    /// <param name="options">An object whose properties are the options.</param>
    public Task<ExecutorResult> RunExecutorAsync(string executor, object? options = null)
    {
        var name = ExecutorNames.Current(executor);
        var target = new TargetDefinition(Project, executor, name) { Origin = Target.Origin };
        var results = Run.Compose(this, new TargetReference(target, null), OptionSchema.FromCode(options));
        return ExecutorResult.LastOfAsync(results);
    }

    /// <summary>A copy of another target's options, with its defaults and its configuration applied.</summary>
    /// <param name="target">A target of this project, or <c>project:target[:configuration]</c>.</param>
    public JObject GetOptions(string target) => StepOptions.Of(Find(target), Run.Executors, Flags.None);

    /// <summary>The environment for a command in a folder, which finds the programs of installed packages.</summary>
    internal Dictionary<string, string> EnvironmentIn(string directory) =>
        Workspace.Files.Conventions.WithPrograms(Environment, directory);

    /// <summary>A target, in the configuration that it names, else in this step's if it has that.</summary>
    internal TargetReference Find(string target)
    {
        var found = NameResolver.Target(target, Workspace, Project);
        return found with { Configuration = found.Target.ChooseConfiguration(found.Configuration, Configuration) };
    }
}
