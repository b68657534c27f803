using BoatTools.Hosting;
using BoatTools.Planning;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>
/// Mirrors a plan as Cake tasks. Cake runs a task's dependencies depth first and in their order, which is the plan's
/// order too, so a chain needs no edges between its members and each task depends only on what it really needs.
/// </summary>
internal sealed class TaskRegistration(Engine engine, TaskHost host)
{
    private const int TreeLines = 5_000;

    private readonly Dictionary<string, CakeTask> _tasks = host.Tasks.Cast<CakeTask>().ToDictionary(task => task.Name, StringComparer.OrdinalIgnoreCase);

    public void Register(IReadOnlyList<string> targets)
    {
        engine.UseScripts(ScriptTaskReader.Read(_tasks, host.Context));
        var scriptTasks = _tasks.Values.ToList();
        var lists = host.Mode == CakeMode.Description || (host.Mode == CakeMode.Tree && !host.NamesTarget);
        var plan = engine.Plan(targets, engine.Flags, lists);
        var tasks = HostTasks.From(plan, mayFold: host.Mode == CakeMode.Run);
        var mirrored = tasks.ToDictionary(task => task, Mirror);
        Connect(tasks, mirrored);
        StandInForTheRest(scriptTasks, [.. mirrored.Values]);
        if (host.Mode == CakeMode.Run && tasks.Exists(task => task.Script is null))
        {
            Attach(engine.Start(plan), tasks, mirrored, plan.Roots);
        }
    }

    private CakeTask Mirror(HostTask task)
    {
        if (task.IsRegistered)
        {
            return _tasks[task.Name];
        }

        var cakeTask = Add(task.Name, task.Description);
        if (task.Script is { } script)
        {
            var original = _tasks[script.Name];
            cakeTask.Criterias.AddRange(original.Criterias);
            cakeTask.Actions.Add(original.Execute);
            (cakeTask.ErrorHandler, cakeTask.ErrorReporter, cakeTask.FinallyHandler) = (original.ErrorHandler, original.ErrorReporter, original.FinallyHandler);
        }
        else if (task.HasWork && host.Mode != CakeMode.Run)
        {
            // Cake's tree and report tell a task with work from one that only gathers others.
            cakeTask.Actions.Add(_ => Task.CompletedTask);
        }

        return cakeTask;
    }

    private void Connect(List<HostTask> tasks, Dictionary<HostTask, CakeTask> mirrored)
    {
        // Cake's tree prints a shared dependency in full each time, which for a layered graph never ends.
        var shown = host.Mode == CakeMode.Tree && LinesOfTree(tasks) > TreeLines ? new HashSet<HostTask>() : null;
        var isFolded = tasks.Exists(task => task.IsFolded);
        for (var index = 0; index < tasks.Count; index++)
        {
            var needs = isFolded ? tasks[Math.Max(0, index - 1)..index] : tasks[index].Needs.Where(need => shown?.Add(need) ?? true);
            mirrored[tasks[index]].Dependencies.Clear();
            mirrored[tasks[index]].Dependencies.AddRange(needs.Select(need => new CakeTaskDependency(need.Name, required: true)));
        }
    }

    private static double LinesOfTree(List<HostTask> tasks)
    {
        var lines = new Dictionary<HostTask, double>();
        tasks.ForEach(task => lines[task] = 1 + task.Needs.Sum(need => lines[need]));
        return lines.Values.DefaultIfEmpty().Max();
    }

    // Cake checks the edges of every task, planned or not. A stand-in also serves a second RunTarget.
    private void StandInForTheRest(List<CakeTask> scriptTasks, HashSet<CakeTask> planned)
    {
        foreach (var task in scriptTasks)
        {
            task.Dependees.RemoveAll(dependee => _tasks.TryGetValue(dependee.Name, out var other) ? planned.Contains(other) : engine.Knows(dependee.Name));
            foreach (var name in task.Dependencies.Select(dependency => dependency.Name).Where(name => !_tasks.ContainsKey(name) && engine.Knows(name)))
            {
                Add(name, "Runs this workspace target with all that it needs.").Actions.Add(_ => Do(() => engine.RunTarget(name)));
            }
        }
    }

    private void Attach(HostRun run, List<HostTask> tasks, Dictionary<HostTask, CakeTask> mirrored, IReadOnlyList<Step> roots)
    {
        foreach (var task in tasks)
        {
            new TaskConditions(run, task, roots.Contains(task.Steps[0]), isLast: task == tasks[^1]).Attach(mirrored[task]);
            if (task is { Script: null, HasWork: true })
            {
                mirrored[task].Actions.Add(_ => Do(() => InGroup(task.Name, () => run.Execute(task))));
            }
        }

        // The last of several targets does not depend on the others, yet must answer for them.
        if (roots.Count > 1)
        {
            mirrored[tasks[^1]].Actions.Add(_ => run.Steps.Failure() is { } failure ? throw failure : Task.CompletedTask);
        }

        if (run.HasContinuousSteps)
        {
            mirrored[tasks[^1]].Actions.Add(_ => Do(run.Outlast));
        }

        // A script may still add criteria of its own, and then only Cake knows whether the task runs.
        var byStep = tasks.SelectMany(task => task.Steps.Select(_ => mirrored[task])).ToList();
        run.Steps.MayStartAhead = step => !host.IsExclusive && byStep[step.Index].Criterias.TrueForAll(TaskConditions.IsOurs);
        host.RegisterTeardown(_ => run.End());
        if (run.Steps.IsParallel)
        {
            var byName = tasks.ToDictionary(task => task.Name);
            ReportTimes.Install(host.Reporter, name => byName.TryGetValue(name, out var task) ? run.ResultOf(task)?.Duration : null);
        }

        if (host.IsExclusive && tasks[^1].Steps[0].Kind is StepKind.Chain or StepKind.Group)
        {
            engine.Output.Warning($"'{tasks[^1].Name}' only gathers other tasks, and --exclusive leaves those out. Name one project:target to run it alone.");
        }
    }

    private void InGroup(string name, Action action) => (engine.Server is CakeServer server ? () => server.InGroup(name, action) : action)();

    private CakeTask Add(string name, string description) => _tasks[name] = (CakeTask)host.RegisterTask(name).Description(description).Task;

    private static Task Do(Action action)
    {
        action();
        return Task.CompletedTask;
    }
}
