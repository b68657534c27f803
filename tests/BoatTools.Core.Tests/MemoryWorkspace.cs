using System.Text;
using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Ecosystems;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Tests;

/// <summary>A workspace in memory. In its JSON, single quotes stand for double ones and CHAIN for the chain executor.</summary>
internal sealed class MemoryWorkspace
{
    private readonly Dictionary<string, string> _files = [];

    public List<ScriptTask> Scripts { get; } = [];

    public static Flags FlagsOf(params string[] flags) =>
        new(flags.Select(flag => flag.Split('=', 2)).Select(parts => KeyValuePair.Create(parts[0], parts.ElementAtOrDefault(1))));

    public static string Json(string text) => text.Replace("CHAIN", $"'executor': '{ExecutorNames.Chain}'").Replace('\'', '"');

    public MemoryWorkspace File(string path, string text)
    {
        _files[path] = path.EndsWith(".json", StringComparison.Ordinal) ? Json(text) : text;
        return this;
    }

    /// <summary>Adds a project with these targets, and with a trivial command for each of the plain names.</summary>
    public MemoryWorkspace Project(string name, string targets, params string[] plain) =>
        File($"{name}/project.json", $"{{'name': '{name}', 'targets': {{{string.Concat(plain.Select(target => $"'{target}': {{'command': 'x'}}, "))}{targets}}}}}");

    public MemoryWorkspace Script(string name, params string[] needs)
    {
        Scripts.Add(new ScriptTask(name, () => { }) { Needs = needs });
        return this;
    }

    public Workspace Read()
    {
        var reader = new WorkspaceReader(AllEcosystems.Create());
        var files = new MemoryFiles(_files.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value)), Path.GetFullPath("/ws"), reader.Conventions);
        return reader.Read(files, new ReadOptions(new BoatSettings(), Flags.None, Variable.Current()));
    }

    public Plan Plan(string targets, params string[] flags)
    {
        var workspace = Read();
        var build = new BuildContext(workspace.Root, new BoatSettings(), Flags.None, new SilentOutput()) { Host = new() { Environment = () => [] } };
        var executors = new ExecutorCatalog(workspace, build, AllEcosystems.Create());
        return Planner.Plan(workspace, executors, new PlanRequest(targets.Split(' '), FlagsOf(flags)) { Scripts = new ScriptTasks(Scripts) });
    }

    /// <summary>The names of the steps that have work to do, in order.</summary>
    public string Order(string targets, params string[] flags) =>
        string.Join(", ", Plan(targets, flags).Steps.Where(step => step.Kind is StepKind.Target or StepKind.Script));

    public string Fault(string targets, params string[] flags) => Assert.Throws<BoatException>(() => Plan(targets, flags)).Message;
}
