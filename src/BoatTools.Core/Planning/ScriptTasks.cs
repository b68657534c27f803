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

    public IEnumerable<ScriptTask> All => _byName.Values;

    public ScriptTask? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>Whether these names, and all that they bring into a run, are tasks of the script.</summary>
    public bool Suffice(IReadOnlyList<string> names) =>
        Graphs.PostOrder(names, name => Find(name) is { } task ? task.Needs.Concat(task.Triggers) : [])
            .TrueForAll(_byName.ContainsKey);

    public IEnumerable<ScriptTask> NeededBy(TargetDefinition target) =>
        _neededByTargets.Where(task => task.NeededBy.Contains(target.Name) || task.NeededBy.Contains(target.ToString()));
}
