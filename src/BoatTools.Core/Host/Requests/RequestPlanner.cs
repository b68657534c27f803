using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Selection;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Requests;

/// <summary>Plan: turns names and flags into a checked plan, and shows its warnings.</summary>
internal sealed class RequestPlanner(BuildContext build, WorkspaceSource workspaces, FaultReporter reporter)
{
    /// <summary>The script's tasks and the built-in ones.</summary>
    public ScriptTasks Scripts { get; set; } = ScriptTasks.None;

    public Plan Plan(IReadOnlyList<string> targets, Flags flags, bool listsEverything = false) =>
        Plan(new PlanRequest(targets, flags) { ListsEverything = listsEverything });

    public Plan Plan(PlanRequest request) => Plan(request, workspaces.ExecutorsOf);

    /// <summary>A plan of which only the order matters, so that its executors need not be installed.</summary>
    public Plan PlanToDraw(IReadOnlyList<string> targets, Flags flags) =>
        Plan(new PlanRequest(targets, flags), _ => new OptionsAsWritten());

    /// <summary>
    /// A plan for what the command line asks. Where that is the script's plain tasks alone, the flags are not ours.
    /// </summary>
    public Plan PlanCommandLine(IReadOnlyList<string> targets, bool listsEverything = false)
    {
        if (!listsEverything && JobRequest.Of(build, Scripts) is { } job)
        {
            return job.Plan(targets, Plan);
        }

        var isHostsOwn = !listsEverything && targets.Count > 0 && Scripts.ArePlain(targets);
        return Plan(targets, isHostsOwn ? Flags.None : build.Flags, listsEverything);
    }

    /// <summary>Makes sure that a plan which is about to run does what its flags suggest.</summary>
    public void Review(Plan plan)
    {
        var faults = new Faults();
        new FlagReview(plan, plan.IsHostsOwn ? build.CommandLine : plan.Flags, faults, build.Output).Apply();
        reporter.Warn(faults.Warnings);
    }

    public IEnumerable<Project> SelectProjects(Flags flags) =>
        PlannerFor(workspaces.Current, workspaces.ExecutorsOf(workspaces.Current)).Projects(flags, new Faults());

    /// <summary>
    /// Whether a name means anything in a request, or may do so once the workspace's files are mended.
    /// </summary>
    public bool Knows(string name) =>
        workspaces.Known.IsIncomplete
            || new NameResolver(workspaces.Known, Scripts, new Faults()).Requested(name) is not null;

    /// <summary>The files that <c>--affected</c> goes by.</summary>
    public List<string> ChangedFiles(Flags flags) =>
        PlannerFor(workspaces.Known, new OptionsAsWritten()).ChangedFiles(flags);

    public JObject OptionsOf(string target, Flags flags) =>
        StepOptions.Of(
            NameResolver.Target(target, workspaces.Current),
            workspaces.ExecutorsOf(workspaces.Current),
            flags);

    private Plan Plan(PlanRequest request, Func<Workspace, IOptionResolver> executorsOf)
    {
        var needsProjects = request.ListsEverything || request.Targets.Count == 0 || !Scripts.Suffice(request.Targets);
        var workspace = needsProjects ? workspaces.Current : workspaces.Sketch;
        var ignoresCycles = BoatFlags.IgnoresCycles(request.Flags, build.Environment());
        request = request with { Scripts = Scripts, IgnoresCycles = ignoresCycles };
        var faults = new Faults();
        var plan = reporter.Annotating(() => PlannerFor(workspace, executorsOf(workspace)).Plan(request, faults));
        reporter.Warn([.. faults.Warnings, .. plan.Warnings]);
        return plan;
    }

    private SelectingPlanner PlannerFor(Workspace workspace, IOptionResolver executors) =>
        new(workspace, executors, build.Environment(), () => build.Host.Server?.PullRequestBase);

    private sealed class OptionsAsWritten : IOptionResolver
    {
        public JObject Resolve(TargetDefinition target, JObject options, Flags flags, Faults faults) => options;
    }
}
