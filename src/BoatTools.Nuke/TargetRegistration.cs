using BoatTools.Hosting;
using BoatTools.Planning;
using BoatTools.Requests;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Mirrors a plan as Nuke targets. Nuke's own planner takes cubic time and cannot look up a name with a dash, so it is
/// only shown stand-ins for the requested names. Once it is done, the real targets and their order take their place.
/// </summary>
internal sealed class TargetRegistration(NukeBuild build, Engine engine, List<ExecutableTarget> targets)
{
    private readonly List<OwnTarget> _own = targets.ConvertAll(target => new OwnTarget(target));
    private readonly List<string> _typed = CommandLine.Targets;
    private readonly List<ExecutableTarget> _standIns = [];
    private readonly int _nukesThread = Environment.CurrentManagedThreadId;
    private Plan? _plan;
    private HostRun? _run;

    public void BeforeNukePlans(string defaultTarget)
    {
        var files = engine.Workspaces.OpenFiles();
        engine.UseScripts(
            _own.ConvertAll(own => own.Describe(build, files, NameOf)),
            () => BuildParameters.Describe(build, engine.Build.Root),
            flag => BuildParameters.Declares(build.GetType(), flag));
        var requested = RequestedTargets(defaultTarget);
        var listsEverything = build.Help || requested.Count == 0 || (build.Plan && _typed.Count == 0);
        _plan = engine.Planner.PlanCommandLine(requested, listsEverything);
        AddStandIns(_plan, defaultTarget);
    }

    public void AfterNukePlans()
    {
        RemoveStandIns();
        if (_plan is not { } plan)
        {
            return;
        }

        var onlyShows = build.Help || build.Plan || plan.Roots.Count == 0;
        if (!onlyShows)
        {
            engine.Planner.Review(plan);
        }

        var tasks = HostTasks.From(plan, mayFold: !onlyShows);
        if (plan.IsHostsOwn
            && build.ExecutionPlan.Select(target => target.Name).ToHashSet().SetEquals(tasks.Select(task => task.Name)))
        {
            return;
        }

        var mirrored = tasks.ToDictionary(task => task, Mirror);
        Connect(plan, mirrored, onlyShows);

        // With nothing to run, Nuke shows its help.
        build.ExecutionPlan = plan.Roots.Count == 0 ? [] : [.. mirrored.Values];
        if (!onlyShows && !plan.IsHostsOwn)
        {
            _run = engine.Runner.Start(plan);
            new TargetActions(build, _run, mirrored, Own).Attach();
        }
    }

    public void Finish()
    {
        // On Ctrl-C, Nuke calls this from the signal's thread and then once more when its walk has ended.
        if (Environment.CurrentManagedThreadId == _nukesThread || _run is { IsCleaningUp: false })
        {
            _run?.End();
        }
    }

    private List<string> RequestedTargets(string fallback)
    {
        if (_typed.Count > 0)
        {
            return _typed.ConvertAll(name => Own(name)?.Target.Name ?? name);
        }

        var defaults = targets.Where(target => target.IsDefault).Select(target => target.Name).ToList();
        if (defaults.Count > 0)
        {
            return defaults;
        }

        return engine.Planner.Knows(fallback) ? [fallback] : [];
    }

    // Nuke prepares the tools that the targets in its own plan require, so the stand-ins depend on all that will run.
    private void AddStandIns(Plan plan, string defaultTarget)
    {
        var planned = OwnTargetsOf(plan.Steps);
        var hasDefault = targets.Exists(target => target.IsDefault);
        var names = _typed.DefaultIfEmpty(defaultTarget)
            .Select(name => name.Replace("-", "", StringComparison.Ordinal));
        foreach (var name in names.Where(name => Own(name) is null).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            _standIns.Add(new ExecutableTarget { Name = name, IsDefault = !hasDefault });
        }

        if (!plan.IsHostsOwn && OwnTargetsOf(plan.Roots) is [var root, ..])
        {
            _standIns.Add(new ExecutableTarget { Name = "boat:members" });
            root.Triggers.Add(_standIns[^1]);
        }

        _standIns.ForEach(standIn => standIn.ExecutionDependencies.AddRange(planned));
        targets.AddRange(_standIns);
    }

    private void RemoveStandIns()
    {
        targets.RemoveAll(_standIns.Contains);
        targets.ForEach(target => target.Triggers.RemoveAll(_standIns.Contains));
    }

    private void Connect(Plan plan, Dictionary<HostTask, ExecutableTarget> mirrored, bool onlyShows)
    {
        foreach (var target in targets)
        {
            target.Status = default;
            target.Invoked = false;
        }

        targets.AddRange(mirrored.Where(pair => !pair.Key.IsRegistered).Select(pair => pair.Value));
        var inOrder = mirrored.Values.ToList();
        foreach (var (task, target) in mirrored)
        {
            target.ExecutionDependencies.Clear();
            target.ExecutionDependencies.AddRange(task.Needs.Select(need => mirrored[need]));
            if (onlyShows)
            {
                target.OrderDependencies.AddRange(task.First.Follows.Select(step => inOrder[step.Index]));
            }

            target.Invoked = plan.Roots.Contains(task.First);
            target.IsDefault |= target.Invoked && _typed.Count == 0;
            target.Status = ExecutionStatus.Scheduled;
        }
    }

    private ExecutableTarget Mirror(HostTask task)
    {
        var own = task.Script is null ? null : Own(task.Script.Name)?.Target;
        if (own is not null && task.IsRegistered)
        {
            return own;
        }

        var target = own is null ? new ExecutableTarget { Listed = true } : NukeInternals.Copy(own);
        target.Name = task.Name;
        target.Description = task.Description;
        return target;
    }

    private OwnTarget? Own(string name) => _own.Find(own => CommandLine.SameName(own.Target.Name, name));

    private List<ExecutableTarget> OwnTargetsOf(IEnumerable<Step> steps) =>
        [.. steps.OfType<ScriptStep>().Select(step => Own(step.Script.Name)?.Target).OfType<ExecutableTarget>().Distinct()];

    private string NameOf(object member) =>
        targets.Find(target => member.Equals(target.Factory))?.Name
        ?? throw new BoatException("A chain's member is a Target that is no property of the build.");
}
