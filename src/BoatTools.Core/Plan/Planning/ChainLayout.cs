using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Puts the members of a chain into the plan, whether JSON or the script defines it.</summary>
internal sealed class ChainLayout(StepGraph graph, NameResolver names, OpenWork open, Faults faults)
{
    /// <summary>Returns the members' steps, in their order.</summary>
    public List<Step> AddMembers(DefinedStep step, Scope outer)
    {
        if (outer.Nesting >= Limits.ChainNesting)
        {
            throw new BoatException(new Fault(
                step.Definition.Origin,
                $"Chains are nested deeper than the limit of {Limits.ChainNesting} levels at '{step.Definition}'."));
        }

        var chain = new Chain(step.Options, faults);
        var meanings = new Dictionary<string, Work?>();
        var named = new Dictionary<TargetDefinition, ChainMember>();
        foreach (var member in chain.AllMembers.DistinctBy(member => member.Name))
        {
            meanings[member.Name] = names.Member(member.Name, step.Definition.Project);
            if (meanings[member.Name] is { } work)
            {
                named.TryAdd(work.Definition, member);
            }
        }

        open.EnterChain(step, named);
        var start = outer with { Chain = step, Follows = [.. outer.Follows, .. step.Needs], Nesting = outer.Nesting + 1 };
        var (members, stepsBefore) = (new List<Step>(), graph.Steps.Count);
        foreach (var member in chain.Order(Identity))
        {
            Add(member, members.Count == 0 ? start : start with { Follows = [members[^1]] });
        }

        CleanUp? cleanUp = null;
        foreach (var member in chain.CleanUps(Identity))
        {
            cleanUp ??= new CleanUp([.. graph.Steps.Skip(stepsBefore)]);
            Add(member, start with { CleanUp = cleanUp, Awaits = members.Count == 0 ? start.Awaits : [members[^1]] });
        }

        open.LeaveChain();
        return members;

        object Identity(ChainMember member) => meanings[member.Name] ?? (object)member.Name;

        void Add(ChainMember member, Scope scope)
        {
            var first = graph.Steps.Count;
            if (AddMember(step, member, meanings[member.Name], scope) is not { } added)
            {
                return;
            }

            members.Add(added);
            if (chain.KeepsGoing && member.Stage is null && added is GroupStep)
            {
                MakePeers(added, graph.Steps.Skip(first));
            }
        }
    }

    private static void MakePeers(Step group, IEnumerable<Step> steps)
    {
        foreach (var step in steps)
        {
            step.Peers = group;
        }
    }

    private Step? AddMember(DefinedStep chain, ChainMember member, Work? meaning, Scope scope)
    {
        var project = chain.Definition.Project;
        var saysEverywhere = project.IsWorkspace
            && member.Name.StartsWith(NameResolver.EveryProject, StringComparison.Ordinal);

        // A script belongs to no project, so it means by a bare name what the command line does.
        if (saysEverywhere || (meaning is null && chain is ScriptStep && names.IsBare(member.Name)))
        {
            return graph.AddEverywhere(member, scope);
        }

        if (meaning is not null)
        {
            return graph.AddMember(member, meaning, scope);
        }

        faults.Add(
            member.Origin,
            $"The chain '{chain.Definition}' names '{member.Name}', which is neither a target nor a task of the script."
            + names.HintForMember(member.Name, project));
        return null;
    }
}
