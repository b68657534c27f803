using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>
/// The work that a request names, itself or through its script tasks. Flags reach exactly this, so it is settled
/// before any step is made: a requested target may first enter the plan as another one's dependency.
/// </summary>
internal sealed class RequestedWork
{
    private readonly PlanRequest _request;
    private readonly NameResolver _names;
    private readonly Dictionary<string, List<Work>?> _byName = [];
    private readonly HashSet<Work> _selected;

    public RequestedWork(PlanRequest request, NameResolver names)
    {
        _request = request;
        _names = names;
        var pending = new Stack<string>(request.Targets.Reverse());
        while (pending.TryPop(out var name))
        {
            if (_byName.ContainsKey(name))
            {
                continue;
            }

            _byName[name] = Meaning(name);
            foreach (var need in request.Scripts.Find(name)?.Needs.Reverse() ?? [])
            {
                pending.Push(need);
            }
        }

        var meanings = _byName.Values.OfType<List<Work>>().ToList();
        var kept = Selected(meanings.SelectMany(meaning => meaning));
        meanings.ForEach(meaning => meaning.RemoveAll(work => !kept.Contains(work.Definition)));
        var configuration = request.Flags.Value("configuration");
        _selected = [.. meanings.SelectMany(meaning => meaning).Select(work => work.Configured(configuration))];
    }

    /// <summary>Whether work, in the configuration that it resolved to, was asked for.</summary>
    public bool Contains(Work work) => _selected.Contains(work);

    /// <summary>Takes more work as requested, less what the selection removes, and returns that.</summary>
    public List<Work> Add(List<Work> all)
    {
        var kept = Selected(all);
        var selected = all.FindAll(work => kept.Contains(work.Definition) && !work.IsLeftOut(null));
        _selected.UnionWith(selected);
        return selected;
    }

    /// <summary>
    /// What a name of the request or the script means, less what the selection removed; null when it means nothing.
    /// </summary>
    public List<Work>? Resolve(string name) => _byName.TryGetValue(name, out var work) ? work : _names.Requested(name);

    private List<Work>? Meaning(string name)
    {
        var all = _names.Requested(name);
        if (_names.IsBare(name))
        {
            var configuration = _request.Flags.Value("configuration");
            var namedProjects = _request.Flags.List("projects") ?? [];
            all?.RemoveAll(
                work => work.IsLeftOut(configuration) && !namedProjects.Contains(work.Definition.Project.Name));
        }

        return all;
    }

    // No selection leaves out what belongs to the script or to the workspace as a whole.
    private HashSet<TargetDefinition> Selected(IEnumerable<Work> all)
    {
        var targets = all.Select(work => work.Definition).Distinct().ToList();
        var ofProjects = targets.FindAll(target => !target.Project.IsWorkspace);
        return [.. targets.Where(target => target.Project.IsWorkspace), .. _request.Select([.. ofProjects])];
    }
}
