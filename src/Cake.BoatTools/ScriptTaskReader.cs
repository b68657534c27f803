using BoatTools.Planning;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>Describes the script's own tasks to the planner.</summary>
internal static class ScriptTaskReader
{
    public static List<ScriptTask> Read(IReadOnlyDictionary<string, CakeTask> tasks, ICakeContext context) =>
    [
        .. tasks.Values.Select(task => new ScriptTask(task.Name, () => InvokeAsync(task, context).GetAwaiter().GetResult())
        {
            Description = task.Description,
            IsEmpty = task.Actions.Count == 0 && !HasDelayedActions(task),
            Needs = [.. tasks.Values.SelectMany(other => EdgesInto(task, other))],
            Optional = [.. task.Dependencies.Where(dependency => !dependency.Required).Select(dependency => dependency.Name)],
            NeededBy = [.. task.Dependees.Select(dependee => dependee.Name).Where(name => !tasks.ContainsKey(name))],
        }),
    ];

    // The property has another type in Cake 7.
    private static bool HasDelayedActions(CakeTask task) =>
        typeof(CakeTask).GetProperty(nameof(task.DelayedActions))?.GetValue(task) is IEnumerable<object> actions && actions.Any();

    // Cake orders a task's dependencies by the task that declares them, with IsDependentOn or with IsDependeeOf.
    private static IEnumerable<string> EdgesInto(CakeTask task, CakeTask declarer) =>
        declarer == task ? task.Dependencies.Select(dependency => dependency.Name)
        : declarer.Dependees.Exists(dependee => dependee.Name.Equals(task.Name, StringComparison.OrdinalIgnoreCase)) ? [declarer.Name]
        : [];

    private static async Task InvokeAsync(CakeTask task, ICakeContext context)
    {
        if (!task.Criterias.TrueForAll(criteria => TaskConditions.IsOurs(criteria) || criteria.Predicate(context)))
        {
            return;
        }

        try
        {
            await task.Execute(context);
        }
        catch (Exception error) when (task.ErrorHandler is { Target: not TaskConditions })
        {
            await task.ErrorHandler(error, context);
        }
        finally
        {
            await (task.FinallyHandler?.Invoke(context) ?? Task.CompletedTask);
        }
    }
}
