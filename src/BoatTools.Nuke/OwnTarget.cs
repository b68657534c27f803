using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Scripting;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>One of the build's own targets, with the code that it had before BoatTools took its place.</summary>
internal sealed class OwnTarget(ExecutableTarget target)
{
    private readonly List<Note> _notes = [.. target.StaticConditions.Select(Note.Behind).OfType<Note>()];
    private List<Action> _actions = target.Actions;

    public ExecutableTarget Target => target;

    /// <summary>Its conditions, in the order of <see cref="ScriptTask.Criteria"/>.</summary>
    public List<Func<bool>> Conditions { get; } =
    [
        .. target.StaticConditions.Concat(target.DynamicConditions)
            .Where(condition => Note.Behind(condition) is null)
            .Select(condition => condition.Delegate),
    ];

    /// <summary>Is set where it may run while Nuke is at another target.</summary>
    public RunningView? View { get; set; }

    public ScriptTask Describe(object build, IWorkspaceFiles files, Func<object, string> nameOfTarget)
    {
        var onlyGathers = _actions.Count == 0 && Conditions.Count == 0;
        return new ScriptTask(target.Name, Invoke)
        {
            Description = target.Description,
            Criteria = Conditions,
            Code = () => [build, .. _actions],
            IsEmpty = _actions.Count == 0,
            OnlyGathers = onlyGathers,
            Declaration = Settings()?.Declare(target.Name, onlyGathers, files, nameOfTarget),
            Needs = [.. Names(target.ExecutionDependencies), .. _notes.SelectMany(note => note.Needs)],
            NeededBy = [.. _notes.SelectMany(note => note.NeededBy)],
            After = [.. Names(target.OrderDependencies), .. Names(target.TriggerDependencies)],
            Triggers = [.. Names(target.Triggers)],
        };
    }

    /// <summary>Keeps the actions for the pipeline, so that Nuke's target can be given another.</summary>
    public void KeepActions()
    {
        if (_actions == target.Actions)
        {
            _actions = [.. _actions];
        }
    }

    private static IEnumerable<string> Names(List<ExecutableTarget> targets) => targets.Select(other => other.Name);

    private void Invoke()
    {
        using (View?.Enter(target.Name))
        {
            _actions.ForEach(action => action());
        }
    }

    private TaskSettings? Settings()
    {
        TaskSettings? settings = null;
        foreach (var change in _notes.Select(note => note.Change).OfType<Action<TaskSettings>>())
        {
            change(settings ??= new TaskSettings());
        }

        return settings;
    }
}
