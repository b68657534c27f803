using BoatTools.Arguments;
using BoatTools.Caching;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Requests;

/// <summary>
/// The first plan of a process costs as much as one of hundreds of steps, since its code must be loaded and partly
/// compiled. This pays that while the host is still starting, with two projects in memory.
/// </summary>
internal static class PlanRehearsal
{
    private static readonly Dictionary<string, string> Sample = new()
    {
        ["nx.json"] = """
            { "targetDefaults": { "build": { "dependsOn": ["^build"], "outputs": ["{projectRoot}/out"], "cache": true } } }
            """,
        ["a/project.json"] = """{ "targets": { "build": { "command": "a" } } }""",
        ["b/project.json"] = """{ "implicitDependencies": ["a"], "targets": { "build": { "command": "b" } } }""",
    };

    public static void Start(string root)
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() => Run(root));
        }
    }

    /// <summary>Touches no file.</summary>
    public static Plan Run(string root)
    {
        var flags = new Flags([new("parallel", "2")]);
        var build = new BuildContext(root, new BoatSettings(), flags, new SilentOutput());
        var files = Sample.ToDictionary(file => file.Key, file => TextFile.PlainUtf8.GetBytes(file.Value));
        var faults = new FaultReporter(build);
        var workspaces = new WorkspaceSource(build, [], faults)
        {
            Open = (_, conventions) => new MemoryFiles(files, root, conventions),
        };

        var planner = new RequestPlanner(build, workspaces, faults);
        var plan = planner.PlanCommandLine(["build"]);
        planner.Review(plan);
        _ = HostTasks.From(plan, mayFold: true);
        _ = new CachedSteps(plan, new Faults());
        _ = new ScheduledSteps(plan, build.Output);
        return plan;
    }
}
