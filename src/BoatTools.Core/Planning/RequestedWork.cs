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
        (_request, _names) = (request, names);
        Graphs.PostOrder(
            request.Targets,
            name => (_byName[name] = Meaning(name)) is [{ Script: { } script }] ? script.Needs : []);
        var all = _byName.Values.SelectMany(work => work ?? []).ToList();
        var targets = Selected(all);
        var configuration = request.Flags.Value("configuration");
        _selected = [.. all.Where(work => work.Target is not null && targets.Contains(work.Target))
            .Select(work => work with { Configuration = work.Target!.ChooseConfiguration(work.Configuration ?? configuration) })];
        foreach (var work in _byName.Values)
        {
            work?.RemoveAll(item => item.Target is not null && !targets.Contains(item.Target));
        }
    }

    /// <summary>Whether a target, in the configuration that it resolved to, was asked for.</summary>
    public bool Contains(Work work) => _selected.Contains(work);

    /// <summary>Takes more work as requested, less what the selection removes, and returns that.</summary>
    public List<Work> Add(List<Work> all)
    {
        var targets = Selected(all);
        var selected = all.FindAll(work => targets.Contains(work.Target!) && !work.IsLeftOut(null));
        _selected.UnionWith(selected);
        return selected;
    }

    /// <summary>What a name of the request or the script means, less what the selection removed; null when it means nothing.</summary>
    public List<Work>? Resolve(string name) => _byName.TryGetValue(name, out var work) ? work : _names.Requested(name);

    private List<Work>? Meaning(string name)
    {
        var all = _names.Requested(name);
        var (configuration, projects) = (_request.Flags.Value("configuration"), _request.Flags.List("projects") ?? []);
        if (_names.IsBare(name))
        {
            all?.RemoveAll(
                work => work.IsLeftOut(configuration) && !projects.Contains(work.Target?.Project.Name ?? ""));
        }

        return all;
    }

    private HashSet<TargetDefinition> Selected(List<Work> all)
    {
        var targets = all.Select(work => work.Target).OfType<TargetDefinition>().Distinct().ToLookup(target => target.Project.IsWorkspace);
        return [.. targets[true], .. _request.Select([.. targets[false]])];
    }
}
