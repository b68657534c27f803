using BoatTools.Diagnostics;

namespace BoatTools.Planning;

/// <summary>The path from the request to the step that is being planned. It finds cycles and knows the enclosing chains.</summary>
internal sealed class OpenWork(Faults faults)
{
    private readonly List<Work> _path = [];
    private readonly HashSet<Work> _onPath = [];
    private readonly Dictionary<Step, List<object>> _chains = [];
    private readonly Dictionary<object, int> _leftToChains = [];

    /// <summary>Goes one step deeper, or reports the cycle that this would close.</summary>
    public bool TryEnter(Work work, Origin? origin)
    {
        if (_onPath.Add(work))
        {
            _path.Add(work);
            return true;
        }

        faults.Add(origin, $"These wait for each other in a cycle: {string.Join(" -> ", _path.Skip(_path.IndexOf(work)).Append(work))}.");
        return false;
    }

    public void Leave()
    {
        _onPath.Remove(_path[^1]);
        _path.RemoveAt(_path.Count - 1);
    }

    public void EnterChain(Step chain, IEnumerable<Work> named)
    {
        _chains[chain] = [chain.Target!, .. named.Select(work => work.Subject)];
        _chains[chain].ForEach(subject => _leftToChains[subject] = _leftToChains.GetValueOrDefault(subject) + 1);
    }

    public void LeaveChain(Step chain)
    {
        _chains[chain].ForEach(subject => _leftToChains[subject]--);
        _chains.Remove(chain);
    }

    public bool IsOpen(Step? chain) => chain is null || _chains.ContainsKey(chain);

    /// <summary>Whether the work is an enclosing chain, or is named by one in any stage.</summary>
    public bool IsLeftToChain(Work work) => _leftToChains.GetValueOrDefault(work.Subject) > 0;
}
