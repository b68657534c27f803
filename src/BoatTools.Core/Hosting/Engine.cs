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
    private readonly Lazy<Workspace> _workspace;
    private readonly ExecutorCatalog _executors = new();
    private readonly HashSet<Fault> _warned = [];

    /// <param name="settings">The script's settings.</param>
    /// <param name="directory">The build's own folder.</param>
    /// <param name="flags">The flags of the command line.</param>
    /// <param name="output">The host's log and console.</param>
    public Engine(BoatSettings settings, string directory, Flags flags, Output output)
    {
        directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        Root = settings.WorkspaceRoot is { } root ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(root, directory)) : WorkspaceRoot.Find(directory);
        (Flags, Output) = (flags, output);
        _workspace = new Lazy<Workspace>(ReadWorkspace);
    }

    public string Root { get; }

    public Flags Flags { get; }

    public Output Output { get; }

    /// <summary>Gets the caller's environment variables.</summary>
    public Func<Dictionary<string, string>> Environment { get; init; } = Variable.Current;

    public Workspace Workspace => _workspace.Value;

    public ScriptTasks Scripts { get; private set; } = ScriptTasks.None;

    public void UseScripts(IEnumerable<ScriptTask> tasks) => Scripts = new ScriptTasks(tasks);

    public Plan Plan(IReadOnlyList<string> targets, Flags flags, bool listsEverything = false)
    {
        var faults = new Faults();
        var projects = ProjectSelection.Select(Workspace, flags, faults);
        faults.ThrowIfAny();
        var plan = Planner.Plan(Workspace, _executors, new PlanRequest(targets, flags)
        {
            Scripts = Scripts,
            Select = named => named.Where(target => projects.Contains(target.Project)),
            ListsEverything = listsEverything,
        });
        Warn([.. faults.Warnings, .. plan.Warnings]);
        return plan;
    }

    /// <summary>Whether a name means anything in a request.</summary>
    public bool Knows(string name) => new NameResolver(Workspace, Scripts, new Faults()).Requested(name) is not null;

    public Plan GetPlan(string target, IReadOnlyDictionary<string, string>? overrides) => Plan([target], FlagsWith(overrides));

    /// <summary>A target's options as it would run with them.</summary>
    public JObject GetOptions(string target, IReadOnlyDictionary<string, string>? overrides)
    {
        var (flags, faults) = (FlagsWith(overrides), new Faults());
        var reference = TargetReference.Parse(target, Workspace)
            ?? throw new BoatException($"'{target}' is no project:target of the workspace.{new NameResolver(Workspace, ScriptTasks.None, faults).HintForRequest(target)}");
        var configuration = reference.Target.ChooseConfiguration(reference.Configuration ?? flags.Value("configuration"));
        return new StepOptions(_executors, faults).Resolve(reference.Target, configuration, flags);
    }

    public HostRun Start(Plan plan, Flags flags)
    {
        var options = RunOptions.From(flags, Workspace.Settings.Parallel);
        var resources = new RunResources();
        var runner = new ExecutorRunner(Workspace, _executors, resources.Processes, resources.Background, Environment);
        return new HostRun(new PlanRun(plan, resources.Watch(runner), options, Output, resources.Interrupted), resources);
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
        var workspace = Directory.Exists(Root) ? WorkspaceReader.Read(new DiskFiles(Root)) : throw new BoatException($"The workspace root {Root} does not exist.");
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
