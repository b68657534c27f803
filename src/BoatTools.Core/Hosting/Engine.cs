using System.Runtime.CompilerServices;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Generators;
using BoatTools.Hosting.Tasks;
using BoatTools.JavaScript;
using BoatTools.MSBuild;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Selection;
using BoatTools.Workspaces;
using BoatTools.Workspaces.DotNet;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting;

/// <summary>What a host talks to: it reads the workspace once, plans requests and starts runs.</summary>
internal sealed class Engine
{
    private readonly FaultReporter _faults;
    private readonly ConditionalWeakTable<Workspace, ExecutorCatalog> _executors = [];
    private Workspace? _workspace;
    private Workspace? _sketch;
    private MSBuildTool? _msbuild;

    /// <param name="settings">The script's settings.</param>
    /// <param name="directory">The build's own folder.</param>
    /// <param name="flags">The flags of the command line.</param>
    /// <param name="output">The host's log and console.</param>
    public Engine(BoatSettings settings, string directory, Flags flags, Output output)
    {
        directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        Root = settings.WorkspaceRoot is { } root ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(root, directory)) : WorkspaceRoot.Find(directory);
        (Settings, Flags, Output, _faults) = (settings, flags, output, new FaultReporter(this));
        Scripts = new ScriptTasks(BuiltInTasks.For(this));
    }

    public string Root { get; init; }

    public BoatSettings Settings { get; }

    public Func<string, IWorkspaceFiles> OpenFiles { get; init; } = root => new DiskFiles(root);

    /// <summary>Gets what asks the user for a generator's options; null where nobody can answer.</summary>
    public Func<Output, Prompter?> Prompter { get; init; } = Generators.Prompter.OnTerminal;

    /// <summary>Whether generators' follow-up tasks are only listed.</summary>
    public bool SkipsFollowUps { get; init; }

    public EarlyRead? Early { get; init; }

    public IBuildServer? Server { get; init; }

    public Flags Flags { get; }

    public Output Output { get; }

    public ExecutorCatalog Executors => ExecutorsFor(Workspace);

    /// <summary>Gets the caller's environment variables.</summary>
    public Func<Dictionary<string, string>> Environment { get; init; } = Variable.Current;

    public Workspace Workspace => _workspace ??= ReadWorkspace();

    public ScriptTasks Scripts { get; private set; }

    /// <summary>How .NET projects are read, and the MSBuild that reads and builds them.</summary>
    public DotNetReading DotNet
    {
        get
        {
            _msbuild ??= Early?.MSBuildFor(Root) ?? new MSBuildTool(Root);
            return DotNetSettings.For(_msbuild, Flags, Settings, Environment());
        }
    }

    public ExecutorCatalog ExecutorsFor(Workspace workspace) =>
        _executors.GetValue(
            workspace,
            _ => new ExecutorCatalog(workspace, Settings.Executors, new NodeTools(workspace.Files, Environment)));

    /// <summary>Reads the workspace again. A fault leaves the earlier one in place.</summary>
    public void Reload() => _workspace = ReadWorkspace();

    /// <summary>
    /// Ends the processes that reading or running has started. They start again when they are needed.
    /// </summary>
    public void EndRun() => _msbuild?.EndRun();

    public void UseScripts(IEnumerable<ScriptTask> tasks) => Scripts = new ScriptTasks(tasks.Concat(BuiltInTasks.For(this)));

    public Plan Plan(IReadOnlyList<string> targets, Flags flags, bool listsEverything = false)
    {
        var faults = new Faults();
        var needsProjects = listsEverything || targets.Count == 0 || !Scripts.Suffice(targets);
        var planner = PlannerFor(needsProjects ? Workspace : _workspace ?? Sketch());
        var request = new PlanRequest(targets, flags) { Scripts = Scripts, ListsEverything = listsEverything };
        var plan = _faults.Annotating(() => planner.Plan(request, faults));
        _faults.Warn([.. faults.Warnings, .. plan.Warnings]);
        return plan;
    }

    public IEnumerable<Project> SelectProjects(Flags flags) => PlannerFor(Workspace).Projects(flags, new Faults());

    /// <summary>Whether a name means anything in a request.</summary>
    public bool Knows(string name) =>
        new NameResolver(_workspace ?? _sketch ?? Workspace, Scripts, new Faults()).Requested(name) is not null;

    public Plan GetPlan(string target, IReadOnlyDictionary<string, string>? overrides) => Plan([target], FlagsWith(overrides));

    public JObject GetOptions(string target, IReadOnlyDictionary<string, string>? overrides) => GetOptions(target, FlagsWith(overrides));

    public JObject GetOptions(string target, Flags flags) => StepOptions.Of(NameResolver.Target(target, Workspace), Executors, flags);

    public HostRun Start(Plan plan) => _faults.Annotating(() => new HostRun(this, plan, Flags));

    /// <summary>Plans and runs a target outside the host's own list of tasks.</summary>
    public void RunTarget(string target, IReadOnlyDictionary<string, string>? overrides = null) => RunTarget(target, FlagsWith(overrides).Without("watch"));

    public void RunTarget(string target, Flags flags, bool outlasts = true)
    {
        var plan = Plan([target], flags);
        using var run = new HostRun(this, plan, flags);
        run.Steps.Walk(plan.Steps);
        if (run.Steps.Failure() is { } failure)
        {
            throw failure;
        }

        if (outlasts && run.HasContinuousSteps)
        {
            run.Outlast();
        }
    }

    public Workspace Read(IWorkspaceFiles files) => Read(files, DotNet);

    private Workspace Read(IWorkspaceFiles files, DotNetReading dotNet) =>
        WorkspaceReader.Read(
            files,
            Settings,
            dotNet,
            (plugins, faults) => new NxPlugins(OpenFiles(Root), Environment).Projects(plugins, faults));

    private SelectingPlanner PlannerFor(Workspace workspace) =>
        new(workspace, ExecutorsFor(workspace), Environment(), () => Server?.PullRequestBase);

    private Flags FlagsWith(IReadOnlyDictionary<string, string>? flags) => Flags.With(Flags.From(flags));

    private Workspace ReadWorkspace() =>
        Reporting(() => (_workspace is null ? Early?.For(Root, Settings) : null) ?? Read(OpenFiles(Root)));

    /// <summary>The workspace without a word from MSBuild, which is enough for a run of script tasks.</summary>
    private Workspace Sketch() => _sketch ??=
        Reporting(() => Early?.For(Root, Settings) ?? Read(OpenFiles(Root), DotNet with { SkipsEvaluation = true }));

    private Workspace Reporting(Func<Workspace> read)
    {
        var workspace = Directory.Exists(Root)
            ? _faults.Annotating(read)
            : throw new BoatException($"The workspace root {Root} does not exist.");
        _faults.Warn(workspace.Warnings);
        return workspace;
    }
}
