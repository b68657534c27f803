using BoatTools.Planning;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>Describes the build's own targets to the planner.</summary>
internal static class ScriptTargetReader
{
    public static ScriptTask Read(ExecutableTarget target)
    {
        var notes = target.StaticConditions.Select(condition => condition.Delegate.Target).OfType<WorkspaceDependencies.Note>().ToList();
        var conditions = target.StaticConditions.Concat(target.DynamicConditions).ToList();
        return new ScriptTask(target.Name, () => target.Actions.ForEach(conditions.TrueForAll(condition => condition.Delegate()) ? action => action() : _ => { }))
        {
            Description = target.Description,
            IsEmpty = target.Actions.Count == 0,
            Needs = [.. Names(target.ExecutionDependencies), .. notes.SelectMany(note => note.Needs)],
            NeededBy = [.. notes.SelectMany(note => note.NeededBy)],
            After = [.. Names(target.OrderDependencies), .. Names(target.TriggerDependencies)],
            Triggers = [.. Names(target.Triggers)],
        };
    }

    private static IEnumerable<string> Names(List<ExecutableTarget> targets) => targets.Select(target => target.Name);
}
