using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>
/// The path from the request to the step that is being planned. It finds cycles and knows the enclosing chains.
/// </summary>
internal sealed class OpenWork(Faults faults)
{
    private readonly List<Work> _path = [];
    private readonly HashSet<Work> _onPath = [];
    private readonly List<OpenChain> _chains = [];

    /// <summary>Goes one step deeper, or reports the cycle that this would close.</summary>
    public bool TryEnter(Work work, Origin? origin, bool ignoresCycle = false)
    {
        if (_onPath.Add(work))
        {
            _path.Add(work);
            return true;
        }

        var cycle = string.Join(" -> ", _path.Skip(_path.IndexOf(work)).Append(work));
        if (ignoresCycle)
        {
            faults.Warn(origin, $"The last dependency of this cycle is ignored: {cycle}.");
        }
        else
        {
            faults.Add(origin, $"These wait for each other in a cycle: {cycle}.");
        }

        return false;
    }

    public void Leave()
    {
        _onPath.Remove(_path[^1]);
        _path.RemoveAt(_path.Count - 1);
    }

    /// <param name="chain">The chain.</param>
    /// <param name="named">What it names in any stage, each with the first such member.</param>
    public void EnterChain(DefinedStep chain, Dictionary<TargetDefinition, ChainMember> named) =>
        _chains.Add(new OpenChain(chain, named));

    public void LeaveChain() => _chains.RemoveAt(_chains.Count - 1);

    public bool IsOpen(Step? chain) => chain is null || _chains.Exists(open => open.Step == chain);

    public bool Encloses(Work work) => _chains.Exists(open => open.Step.Definition == work.Definition);

    /// <summary>The member by which an enclosing chain names the work, in any stage.</summary>
    public ChainMember? MemberFor(Work work) =>
        _chains.FindLast(open => open.Named.ContainsKey(work.Definition))?.Named[work.Definition];

    private sealed record OpenChain(DefinedStep Step, Dictionary<TargetDefinition, ChainMember> Named);
}
