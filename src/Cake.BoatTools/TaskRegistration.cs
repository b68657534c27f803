using BoatTools.Hosting;
using BoatTools.Requests;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>
/// Mirrors a plan as Cake tasks. Cake runs a task's dependencies depth first and in their order, which is the plan's
/// order too, so a chain needs no edges between its members and each task depends only on what it really needs.
/// </summary>
internal sealed class TaskRegistration(Engine engine, TaskHost host)
{
    private const int TreeLines = 5_000;

    private readonly Dictionary<string, OwnTask> _own = host.Tasks.Cast<CakeTask>()
        .ToDictionary(task => task.Name, task => new OwnTask(task, host.ContextOfTasks), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, CakeTask> _added = new(StringComparer.OrdinalIgnoreCase);

    public void Register(IReadOnlyList<string> targets)
    {
        var files = engine.Workspaces.OpenFiles();
        engine.UseScripts([.. _own.Values.Select(own => own.Describe(_own, files, host.NameOfTask))]);
        var listsEverything = host.Mode == CakeMode.Description || (host.Mode == CakeMode.Tree && !host.NamesTarget);
        var plan = engine.Planner.PlanCommandLine(targets, listsEverything);
        if (host.Mode == CakeMode.Run)
        {
            engine.Planner.Review(plan);
        }

        var needsRun = host.Mode == CakeMode.Run
            && (!plan.IsHostsOwn || (plan.Roots.Count > 1 && host.RunsDependenciesOnce));
        var tasks = HostTasks.From(plan, mayFold: needsRun);
        var mirrored = tasks.ToDictionary(task => task, task => needsRun ? ShellFor(task) : TaskToShow(task));

        // Cake 7 sorts the tasks of several targets in a way of its own.
        var hasOwnOrder = plan.Roots.Count > 1 && (needsRun || (host.Mode == CakeMode.DryRun && !plan.IsHostsOwn));
        Connect(tasks, mirrored, inOneLine: hasOwnOrder || tasks.Exists(task => task.IsFolded));
        StandInForTheRest(tasks);
        if (needsRun)
        {
            new RunTies(engine, host, plan, mirrored, _own).Attach();
        }
    }

    private static double LinesOfTree(List<HostTask> tasks)
    {
        var lines = new Dictionary<HostTask, double>();
        tasks.ForEach(task => lines[task] = 1 + task.Needs.Sum(need => lines[need]));
        return lines.Values.DefaultIfEmpty().Max();
    }

    // The script's task keeps its code, which the pipeline runs, and Cake walks a task of the same name.
    private CakeTask ShellFor(HostTask task)
    {
        if (!task.IsRegistered)
        {
            return Add(task.Name, task.Description);
        }

        var original = _own[task.Name].Original;
        var shell = CakeInternals.ShellOf(original);
        CakeInternals.Replace(host.Tasks, original, shell);
        return shell;
    }

    private CakeTask TaskToShow(HostTask task)
    {
        if (task.IsRegistered)
        {
            return _own[task.Name].Original;
        }

        var cakeTask = Add(task.Name, task.Description);
        cakeTask.Criterias.AddRange(task.Script is null ? [] : _own[task.Script.Name].Original.Criterias);
        if (task.HasWork)
        {
            // Cake's tree tells a task with work from one that only gathers others.
            cakeTask.Actions.Add(_ => Task.CompletedTask);
        }

        return cakeTask;
    }

    private void Connect(List<HostTask> tasks, Dictionary<HostTask, CakeTask> mirrored, bool inOneLine)
    {
        // Cake's tree prints a shared dependency in full each time, which for a layered graph never ends.
        var shown = host.Mode == CakeMode.Tree && LinesOfTree(tasks) > TreeLines ? new HashSet<HostTask>() : null;
        HostTask[] previous = [];
        foreach (var task in tasks)
        {
            var needs = inOneLine ? previous : task.Needs.Where(need => shown?.Add(need) ?? true);
            mirrored[task].Dependencies.Clear();
            mirrored[task].Dependencies.AddRange(
                needs.Select(need => new CakeTaskDependency(need.Name, required: true)));
            previous = [task];
        }
    }

    // Cake checks the edges of every task, planned or not. A stand-in also serves a second RunTarget.
    private void StandInForTheRest(List<HostTask> tasks)
    {
        var planned = tasks.Select(task => task.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var task in _own.Values.Select(own => own.Original))
        {
            task.Dependees.RemoveAll(dependee => planned.Contains(dependee.Name) || IsMissingTarget(dependee.Name));
            foreach (var name in task.Dependencies.Select(dependency => dependency.Name).Where(IsMissingTarget))
            {
                Add(name, "Runs this workspace target with all that it needs.").Actions.Add(_ =>
                {
                    engine.RunTarget(name);
                    return Task.CompletedTask;
                });
            }
        }
    }

    private bool IsMissingTarget(string name) =>
        !_own.ContainsKey(name) && !_added.ContainsKey(name) && engine.Planner.Knows(name);

    private CakeTask Add(string name, string description) =>
        _added[name] = (CakeTask)host.RegisterTask(name).Description(description).Task;
}
