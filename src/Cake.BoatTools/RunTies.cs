using BoatTools.Hosting;
using BoatTools.Planning;
using BoatTools.Requests;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>Starts the run of a plan, and ties Cake's tasks, its teardown and its report to it.</summary>
internal sealed class RunTies(
    Engine engine,
    TaskHost host,
    Plan plan,
    Dictionary<HostTask, CakeTask> mirrored,
    Dictionary<string, OwnTask> own)
{
    private readonly HostRun _run = engine.Runner.Start(plan);
    private readonly HostTask _last = mirrored.Keys.Last();
    private readonly List<TaskTie> _byStep = [];

    public void Attach()
    {
        foreach (var task in mirrored.Keys)
        {
            _byStep.AddRange(Enumerable.Repeat(Tie(task), task.Steps.Count));
        }

        _run.Steps.MayStartAhead = step => !host.IsExclusive && _byStep[step.Index].HasOnlyOurCriteria;
        host.RegisterTeardown(_ => End());

        // The last of several targets does not depend on the others, yet must answer for them.
        if (plan.Roots.Count > 1)
        {
            AddToLast(_run.ThrowIfFailed);
        }

        if (_run.HasOpenEnds)
        {
            AddToLast(_run.Outlast);
        }

        if (_run.Steps.IsParallel)
        {
            var byName = mirrored.Keys.ToDictionary(task => task.Name);
            ReportTimes.Install(
                host.Reporter,
                name => byName.TryGetValue(name, out var task) ? _run.ResultOf(task)?.Duration : null);
        }

        if (mirrored.Keys.Any(task => task.Script is { IsPlain: false }))
        {
            CakeInternals.WrapProcessRunner(host.Context, runner => new CapturingProcessRunner(runner));
        }

        if (host.IsExclusive && _last.First is GroupStep or DefinedStep { Definition.IsChain: true })
        {
            engine.Build.Output.Warning(
                $"'{_last.Name}' only gathers other tasks, and --exclusive leaves those out. Name one project:target to run it alone.");
        }
    }

    private TaskTie Tie(HostTask task)
    {
        var tie = new TaskTie(_run, task, mirrored[task])
        {
            Own = task.Script is null ? null : own[task.Script.Name],
            Server = engine.Build.Host.Server as CakeServer,
            IsRequested = plan.Roots.Contains(task.First),
            IsLast = task == _last,
            IsExclusive = host.IsExclusive,
            Whole = () => !task.IsFolded && task.First.Whole is { } whole ? _byStep[whole.Index] : null,
        };
        tie.Attach(hasSeveralTargets: plan.Roots.Count > 1);
        return tie;
    }

    private void AddToLast(Action action) => mirrored[_last].Actions.Add(_ =>
    {
        action();
        return Task.CompletedTask;
    });

    // A second RunTarget finds the script's own tasks again.
    private void End()
    {
        foreach (var (task, shell) in mirrored.Where(pair => pair.Key.IsRegistered))
        {
            CakeInternals.Replace(host.Tasks, shell, own[task.Name].Original);
        }

        _run.End();
    }
}
