using BoatTools.Caching;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Selection;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting;

/// <summary>What a host talks to: it reads the workspace once, plans requests and starts runs.</summary>
internal sealed class Engine
{
    private readonly BoatSettings _settings;
    private readonly Lazy<Workspace> _workspace;
    private readonly HashSet<Fault> _warned = [];

    /// <param name="settings">The script's settings.</param>
    /// <param name="directory">The build's own folder.</param>
    /// <param name="flags">The flags of the command line.</param>
    /// <param name="output">The host's log and console.</param>
    public Engine(BoatSettings settings, string directory, Flags flags, Output output)
    {
        directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        Root = settings.WorkspaceRoot is { } root ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(root, directory)) : WorkspaceRoot.Find(directory);
        (_settings, Flags, Output) = (settings, flags, output);
        _workspace = new Lazy<Workspace>(ReadWorkspace);
        Scripts = new ScriptTasks(BuiltInTasks.For(this));
    }

    public string Root { get; }

    public Flags Flags { get; }

    public Output Output { get; }

    public ExecutorCatalog Executors { get; } = new();

    /// <summary>Gets the caller's environment variables.</summary>
    public Func<Dictionary<string, string>> Environment { get; init; } = Variable.Current;

    public Workspace Workspace => _workspace.Value;

    public ScriptTasks Scripts { get; private set; }

    private SelectingPlanner Planner => new(Workspace, Executors, Environment());

    public void UseScripts(IEnumerable<ScriptTask> tasks) => Scripts = new ScriptTasks(tasks.Concat(BuiltInTasks.For(this)));

    public Plan Plan(IReadOnlyList<string> targets, Flags flags, bool listsEverything = false)
    {
        var faults = new Faults();
        var plan = Planner.Plan(new PlanRequest(targets, flags) { Scripts = Scripts, ListsEverything = listsEverything }, faults);
        Warn([.. faults.Warnings, .. plan.Warnings]);
        return plan;
    }

    public IEnumerable<Project> SelectProjects(Flags flags) => Planner.Projects(flags, new Faults());

    /// <summary>Whether a name means anything in a request.</summary>
    public bool Knows(string name) => new NameResolver(Workspace, Scripts, new Faults()).Requested(name) is not null;

    public Plan GetPlan(string target, IReadOnlyDictionary<string, string>? overrides) => Plan([target], FlagsWith(overrides));

    public JObject GetOptions(string target, IReadOnlyDictionary<string, string>? overrides) => GetOptions(target, FlagsWith(overrides));

    public JObject GetOptions(string target, Flags flags) => StepOptions.Of(target, Workspace, Executors, flags);

    public HostRun Start(Plan plan, Flags flags)
    {
        var options = RunOptions.From(flags, Workspace.Settings.Parallel);
        var usesCache = !flags.Switch("skip-cache") && plan.Steps.Any(CachingRunner.IsCached);
        var resources = new RunResources();
        try
        {
            var run = new RunContext(Workspace, plan, Executors, resources.Processes, resources.Background, Environment) { Interrupted = resources.Interrupted };
            IStepRunner runner = usesCache ? new CachingRunner(run, Output) : new ExecutorRunner(run);
            return new HostRun(new PlanRun(plan, resources.Own(runner), options, Output, resources.Interrupted), resources);
        }
        catch
        {
            resources.Dispose();
            throw;
        }
    }

    /// <summary>Plans and runs a target outside the host's own list of tasks.</summary>
    public void RunTarget(string target, IReadOnlyDictionary<string, string>? overrides = null)
    {
        var flags = FlagsWith(overrides);
        var plan = Plan([target], flags);
        using var run = Start(plan, flags);
        run.Steps.Walk(plan.Steps);
        if (run.Steps.Failure() is { } failure)
        {
            throw failure;
        }
    }

    private Flags FlagsWith(IReadOnlyDictionary<string, string>? flags) => Flags.With(Flags.From(flags));

    private Workspace ReadWorkspace()
    {
        var workspace = Directory.Exists(Root) ? WorkspaceReader.Read(new DiskFiles(Root), _settings) : throw new BoatException($"The workspace root {Root} does not exist.");
        Warn(workspace.Warnings);
        return workspace;
    }

    private void Warn(IEnumerable<Fault> warnings)
    {
        foreach (var warning in warnings.Where(_warned.Add))
        {
            Output.Warning(warning.ToString());
        }
    }
}
