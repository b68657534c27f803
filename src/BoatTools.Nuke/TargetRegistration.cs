using BoatTools.Hosting;
using BoatTools.Planning;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Mirrors a plan as Nuke targets. Nuke's own planner takes cubic time and cannot look up a name with a dash, so it is
/// only shown stand-ins for the requested names. Once it is done, the real targets and their order take their place.
/// </summary>
internal sealed class TargetRegistration(NukeBuild build, Engine engine, List<ExecutableTarget> targets)
{
    private readonly List<ExecutableTarget> _own = [.. targets];
    private Plan? _plan;
    private HostRun? _run;

    private bool OnlyShows => build.Help || build.Plan || _plan?.Roots.Count == 0;

    public void BeforeNukePlans(string defaultTarget)
    {
        engine.UseScripts(_own.Select(ScriptTargetReader.Read));
        var typed = CommandLine.Targets;
        var requested = typed.Count > 0 ? typed.ConvertAll(name => Own(name)?.Name ?? name)
            : _own.Exists(target => target.IsDefault) ? [.. _own.Where(target => target.IsDefault).Select(target => target.Name)]
            : engine.Knows(defaultTarget) ? [defaultTarget]
            : [];
        _plan = engine.Plan(requested, engine.Flags, listsEverything: build.Help || requested.Count == 0 || (build.Plan && typed.Count == 0));

        // Nuke prepares the tools that the targets in its own plan require.
        var needed = _plan.Steps.Select(step => step.Script is { IsBuiltIn: false } script ? Own(script.Name) : null).OfType<ExecutableTarget>().ToList();
        foreach (var name in typed.DefaultIfEmpty(defaultTarget).Select(name => name.Replace("-", "", StringComparison.Ordinal)).Where(name => Own(name) is null).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            targets.Add(new ExecutableTarget { Name = name, IsDefault = !_own.Exists(target => target.IsDefault) });
            targets[^1].ExecutionDependencies.AddRange(needed);
        }
    }

    public void AfterNukePlans()
    {
        targets.RemoveAll(target => !_own.Contains(target));
        var tasks = HostTasks.From(_plan!, mayFold: !OnlyShows);
        if (tasks.TrueForAll(task => task.IsRegistered) && build.ExecutionPlan.ToHashSet().SetEquals(tasks.Select(task => Own(task.Name)!)))
        {
            return;
        }

        var mirrored = tasks.ToDictionary(task => task, Mirror);
        targets.AddRange(mirrored.Values.Except(_own));
        _own.ForEach(target => (target.Status, target.Invoked) = (default, false));
        foreach (var (task, target) in mirrored)
        {
            target.ExecutionDependencies.Clear();
            target.ExecutionDependencies.AddRange(task.Needs.Select(need => mirrored[need]));
            target.OrderDependencies.AddRange(task.Steps[0].Follows.SelectMany(step => OnlyShows ? [mirrored[tasks[step.Index]]] : Array.Empty<ExecutableTarget>()));
            target.Invoked = _plan!.Roots.Contains(task.Steps[0]);
            target.IsDefault |= target.Invoked && CommandLine.Targets.Count == 0;
            target.Status = ExecutionStatus.Scheduled;
        }

        // With nothing to run, Nuke shows its help.
        build.ExecutionPlan = _plan!.Roots.Count == 0 ? [] : [.. mirrored.Values];
        if (!OnlyShows)
        {
            _run = engine.Start(_plan);
            new TargetActions(build, _run, mirrored).Attach();
        }
    }

    public void Finish() => _run?.End();

    private ExecutableTarget? Own(string name) => _own.Find(target => CommandLine.SameName(target.Name, name));

    private ExecutableTarget Mirror(HostTask task)
    {
        if (task.IsRegistered)
        {
            return Own(task.Name)!;
        }

        var target = task.Script is { } script ? NukeInternals.Copy(Own(script.Name)!) : new ExecutableTarget { Listed = true };
        (target.Name, target.Description) = (task.Name, task.Description);
        return target;
    }
}
