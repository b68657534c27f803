using System.Runtime.ExceptionServices;
using BoatTools.Files;
using BoatTools.Planning;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>
/// One of the script's own tasks. Its code is read as late as possible, since a script may still add to it.
/// </summary>
internal sealed class OwnTask(CakeTask task, ICakeContext context)
{
    private readonly List<CakeTaskCriteria> _criteria = [.. task.Criterias];

    public CakeTask Original => task;

    /// <summary>Why it is skipped, for each of <see cref="ScriptTask.Criteria"/>.</summary>
    public IEnumerable<string> Messages => _criteria.Select(criterion => criterion.Message).Append("");

    public bool HasActions => task.Actions.Count > 0 || CakeInternals.DelayedActionsOf(task).Any();

    public bool HasCode => HasActions || task.FinallyHandler is not null;

    public ScriptTask Describe(
        IReadOnlyDictionary<string, OwnTask> all,
        IWorkspaceFiles files,
        Func<object, string> nameOfTask)
    {
        var onlyGathers = !HasCode && _criteria.Count == 0;
        return new ScriptTask(task.Name, () => task.Execute(context).GetAwaiter().GetResult())
        {
            Description = task.Description,
            Criteria = [.. _criteria.Select(Func<bool> (criterion) => () => criterion.Predicate(context)), MeetsLaterCriteria],
            Conclude = error => ConcludeAsync(error).GetAwaiter().GetResult(),
            Code = () => [.. task.Actions, .. CakeInternals.DelayedActionsOf(task)],
            IsEmpty = !HasActions,
            OnlyGathers = onlyGathers,
            Declaration = BoatTaskExtensions.Register(task, context)
                ?.Declare(task.Name, onlyGathers, files, nameOfTask),
            Needs = [.. all.Values.SelectMany(other => EdgesFrom(other.Original))],
            Optional = [.. task.Dependencies.Where(dependency => !dependency.Required).Select(dependency => dependency.Name)],
            NeededBy = [.. task.Dependees.Select(dependee => dependee.Name).Where(name => !all.ContainsKey(name))],
        };
    }

    private bool MeetsLaterCriteria() =>
        task.Criterias.Except(_criteria).All(criterion => criterion.Predicate(context));

    // Cake orders a task's dependencies by the task that declares them, with IsDependentOn or with IsDependeeOf.
    private IEnumerable<string> EdgesFrom(CakeTask declarer)
    {
        if (declarer == task)
        {
            return task.Dependencies.Select(dependency => dependency.Name);
        }

        var namesThis = declarer.Dependees.Exists(
            dependee => dependee.Name.Equals(task.Name, StringComparison.OrdinalIgnoreCase));
        return namesThis ? [declarer.Name] : [];
    }

    private async Task ConcludeAsync(Exception? error)
    {
        try
        {
            if (error is not null)
            {
                await ReportAsync(error);
                await HandleAsync(error);
            }
        }
        finally
        {
            if (task.FinallyHandler is { } handler)
            {
                await handler(context);
            }
        }
    }

    private async Task ReportAsync(Exception error)
    {
        try
        {
            if (task.ErrorReporter is { } reporter)
            {
                await reporter(error);
            }
        }
        catch (Exception ignored)
        {
            // As in Cake, a reporter cannot replace the error.
            new CakeLog(context.Log).Verbose(ignored.Message);
        }
    }

    private async Task HandleAsync(Exception error)
    {
        if (task.ErrorHandler is not { } handler)
        {
            ExceptionDispatchInfo.Throw(error);
            return;
        }

        try
        {
            await handler(error, context);
        }
        catch (Exception other) when (other != error)
        {
            new CakeLog(context.Log).Error($"Error: {error.Message}");
            throw;
        }
    }
}
