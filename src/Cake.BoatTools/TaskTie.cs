using System.Runtime.ExceptionServices;
using BoatTools.Planning;
using BoatTools.Requests;
using BoatTools.Running;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>Ties one Cake task to the run: its criteria, its action, and what becomes of its failure.</summary>
internal sealed class TaskTie(HostRun run, HostTask task, CakeTask cakeTask)
{
    private bool _hasCome;
    private bool _hasAction;

    /// <summary>The script's task whose place this one takes.</summary>
    public OwnTask? Own { get; init; }

    public CakeServer? Server { get; init; }

    /// <summary>Cake refuses to skip a task that was asked for.</summary>
    public required bool IsRequested { get; init; }

    /// <summary>The last task answers for all failures that Cake has walked on after.</summary>
    public required bool IsLast { get; init; }

    /// <summary>Cake runs nothing but this task.</summary>
    public required bool IsExclusive { get; init; }

    /// <summary>Gets the tie of the task that gathers this one, if it is a part of a target.</summary>
    public required Func<TaskTie?> Whole { get; init; }

    /// <summary>Whether the script has left it as it was, so that only the run decides whether it runs.</summary>
    public bool HasOnlyOurCriteria => !ScriptsCriteria.Any() && Whole() is not { HasOnlyOurCriteria: false };

    private IEnumerable<CakeTaskCriteria> ScriptsCriteria => cakeTask.Criterias.Skip(OurCriteria);

    private int OurCriteria { get; set; }

    private bool HasWork => task.HasWork && Own is not { HasCode: false };

    /// <param name="hasSeveralTargets">Cake then comes to a task once for each target that needs it.</param>
    public void Attach(bool hasSeveralTargets)
    {
        if (hasSeveralTargets && !IsRequested)
        {
            cakeTask.Criterias.Add(new CakeTaskCriteria(_ => !_hasCome, "it has run for an earlier target"));
        }

        cakeTask.Criterias.Add(new CakeTaskCriteria(Reach, "an earlier step failed"));
        if (task.SkipReason is { } reason)
        {
            cakeTask.Criterias.Add(new CakeTaskCriteria(context => PassesAsSkipped(reason, context), reason));
        }

        foreach (var (message, criterion) in Own?.Messages.Select((message, index) => (message, index)) ?? [])
        {
            cakeTask.Criterias.Add(new CakeTaskCriteria(_ => run.Steps.Meets(task.First, criterion), message));
        }

        if (task.First.Whole is { } whole)
        {
            cakeTask.Criterias.Add(new CakeTaskCriteria(MeetsCriteriaOfWhole, $"{whole} is skipped"));
        }

        OurCriteria = cakeTask.Criterias.Count;
        cakeTask.ErrorHandler = OnError;
        AddActionIfNeeded();
    }

    // Cake's report tells a task with work from one that only gathers others.
    private void AddActionIfNeeded()
    {
        if (HasWork && !_hasAction)
        {
            _hasAction = true;
            cakeTask.Actions.Insert(0, Execute);
        }
    }

    private bool Reach(ICakeContext context)
    {
        _hasCome = true;
        AddActionIfNeeded();
        if (IsExclusive && task.First is WholeStep whole)
        {
            run.Steps.Walk(whole.Needs);
        }

        if (run.Reach(task))
        {
            return true;
        }

        // A requested task that only gathers others can pass, so that the next target runs.
        if (IsLast || (IsRequested && HasWork))
        {
            run.ThrowIfFailed();
        }

        return IsRequested;
    }

    private bool MeetsCriteriaOfWhole(ICakeContext context) =>
        Whole()?.ScriptsCriteria.All(criterion => criterion.Predicate(context)) != false;

    private bool PassesAsSkipped(string reason, ICakeContext context)
    {
        if (IsRequested)
        {
            new CakeLog(context.Log).Information($"{task.Name} is skipped, since {reason}.");
        }

        return IsRequested;
    }

    private Task Execute(ICakeContext context)
    {
        // A script folds its own tasks as it likes.
        if (Server is not null && Own is null)
        {
            Server.InGroup(task.Name, () => run.Execute(task));
        }
        else
        {
            run.Execute(task);
        }

        return Task.CompletedTask;
    }

    // Cake stops at a failure unless this returns.
    private Task OnError(Exception error, ICakeContext context)
    {
        var status = run.ResultOf(task)?.Status;
        if (status == StepStatus.Excused)
        {
            return Task.CompletedTask;
        }

        var isKnownToRun = task.IsFolded || status is StepStatus.Failed or StepStatus.Blocked;
        if (IsLast || !isKnownToRun || !run.Steps.OutlastsFailureOf(task.First))
        {
            ExceptionDispatchInfo.Throw(error);
        }

        new CakeLog(context.Log).Error(error.Message);
        return Task.CompletedTask;
    }
}
