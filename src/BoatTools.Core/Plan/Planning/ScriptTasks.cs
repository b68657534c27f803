using BoatTools.Collections;
using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>The script's tasks by name, compared without case as the hosts do. The first of a name wins.</summary>
internal sealed class ScriptTasks
{
    public static readonly ScriptTasks None = new([]);

    private readonly Dictionary<string, ScriptTask> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ScriptTask> _neededByTargets;

    public ScriptTasks(IEnumerable<ScriptTask> tasks)
    {
        foreach (var task in tasks)
        {
            _byName.TryAdd(task.Name, task);
        }

        _neededByTargets = [.. All.Where(task => task.NeededBy.Count > 0)];
    }

    /// <summary>Gets the values that the build has taken from elsewhere than its flags, by name.</summary>
    public Func<IEnumerable<KeyValuePair<string, string>>> Parameters { get; init; } = () => [];

    /// <summary>Tells the flags that the build declares. Null on a host where any task may read any flag.</summary>
    public Func<string, bool>? Declares { get; init; }

    /// <summary>Gets patterns for the files that the script is compiled from.</summary>
    public Func<IEnumerable<Glob>> Sources { get; init; } = () => [];

    public IEnumerable<ScriptTask> All => _byName.Values;

    public ScriptTask? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>Whether these names, and all that they bring into a run, are tasks of the script.</summary>
    public bool Suffice(IReadOnlyList<string> names) => Reached(names).TrueForAll(_byName.ContainsKey);

    /// <summary>Whether they are all plain ones, too.</summary>
    public bool ArePlain(IReadOnlyList<string> names) =>
        Reached(names).TrueForAll(name => Find(name) is { IsPlain: true });

    public IEnumerable<ScriptTask> NeededBy(TargetDefinition target) =>
        _neededByTargets.Where(
            task => task.NeededBy.Contains(target.Name) || task.NeededBy.Contains(target.ToString()));

    private List<string> Reached(IReadOnlyList<string> names) =>
        Graphs.PostOrder(names, name => Find(name) is { } task ? task.NamedWork.Concat(task.Triggers) : []);
}
