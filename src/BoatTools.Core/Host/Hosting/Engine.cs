using BoatTools.Arguments;
using BoatTools.Ecosystems;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Requests;
using BoatTools.Tasks;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting;

/// <summary>
/// What a host talks to. It puts reading, planning and running together, and nothing beneath it knows it.
/// </summary>
internal sealed class Engine
{
    private readonly BuildServices _services;

    /// <param name="settings">The script's settings.</param>
    /// <param name="directory">The build's own folder.</param>
    /// <param name="flags">The flags of the command line.</param>
    /// <param name="output">The host's log and console.</param>
    /// <param name="host">What else the host knows.</param>
    /// <param name="early">What has been read while the host was starting.</param>
    public Engine(
        BoatSettings settings,
        string directory,
        Flags flags,
        Output output,
        HostServices host,
        EarlyRead? early = null)
    {
        var ecosystems = early?.Ecosystems ?? AllEcosystems.Create();
        var build = new BuildContext(RootOf(settings, directory, ecosystems), settings, flags, output) { Host = host };
        var faults = new FaultReporter(build);
        var workspaces = new WorkspaceSource(build, ecosystems, faults) { Early = early };
        var planner = new RequestPlanner(build, workspaces, faults);
        _services = new BuildServices(
            build,
            workspaces,
            planner,
            new RequestRunner(build, workspaces, planner, faults));
        UseScripts([]);
    }

    public BuildContext Build => _services.Build;

    public WorkspaceSource Workspaces => _services.Workspaces;

    public RequestPlanner Planner => _services.Planner;

    public RequestRunner Runner => _services.Runner;

    /// <param name="tasks">The script's own tasks.</param>
    /// <param name="parameters">See <see cref="ScriptTasks.Parameters"/>.</param>
    /// <param name="declares">See <see cref="ScriptTasks.Declares"/>.</param>
    public void UseScripts(
        IEnumerable<ScriptTask> tasks,
        Func<IEnumerable<KeyValuePair<string, string>>>? parameters = null,
        Func<string, bool>? declares = null)
    {
        var sources = new Lazy<List<Glob>>(() => ScriptSources(Workspaces.Known.Files));
        Planner.Scripts = new ScriptTasks(tasks.Concat(BuiltInTasks.For(_services)))
        {
            Parameters = parameters ?? (() => []),
            Declares = declares,
            Sources = () => sources.Value,
        };
    }

    public Plan GetPlan(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        Planner.Plan([target], FlagsWith(flags));

    public JObject GetOptions(string target, IReadOnlyDictionary<string, string>? flags) =>
        Planner.OptionsOf(target, FlagsWith(flags));

    public void RunTarget(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        Runner.Run(target, FlagsWith(flags));

    private static string RootOf(BoatSettings settings, string directory, List<Ecosystem> ecosystems)
    {
        directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        return settings.WorkspaceRoot is { } root
            ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(root, directory))
            : WorkspaceRoot.Find(directory, new WorkspaceReader(ecosystems).Conventions);
    }

    // A compiled build runs from a folder below its project.
    private static List<Glob> ScriptSources(IWorkspaceFiles files)
    {
        var projectFolders = files.Paths.Where(files.Conventions.IsProjectFile)
            .Select(WorkspacePath.Parent)
            .ToHashSet();
        var running = WorkspacePath.Normalize(WorkspacePath.From(files.Root, AppContext.BaseDirectory));
        var project = WorkspacePath.Escapes(running)
            ? null
            : WorkspacePath.Ancestry(running).FirstOrDefault(projectFolders.Contains);
        List<Glob> scripts = [new("**/*.cake"), new("*.cs")];
        return project is null ? scripts : [.. scripts, new("**/*.cs", project), new("*.*proj", project)];
    }

    private Flags FlagsWith(IReadOnlyDictionary<string, string>? flags) => Build.Flags.With(Flags.From(flags));
}
