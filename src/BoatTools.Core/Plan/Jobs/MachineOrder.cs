using BoatTools.Collections;
using BoatTools.Planning;

namespace BoatTools.Jobs;

/// <summary>
/// What must have happened on a machine before a step can run there, and what must happen afterwards.
/// </summary>
internal sealed class MachineOrder
{
    private readonly List<List<Step>> _before = [];
    private readonly Dictionary<CleanUp, List<Step>> _cleanUpsOfEachJob;

    public MachineOrder(Plan plan)
    {
        var cleanUps = CleanUpsOf(plan).ToLookup(MayRunInEachJob);
        _cleanUpsOfEachJob = cleanUps[true].ToDictionary();
        CleanedUpOnce = cleanUps[false].SelectMany(cleanUp => cleanUp.Key.Guarded.Concat(cleanUp.Value)).ToHashSet();

        // A script task that runs alone has its place in the plan by that, without any edge.
        Step[] lastAlone = [];
        var sinceThen = new List<Step>();
        foreach (var step in plan.Steps)
        {
            if (CleansUpEachJob(step))
            {
                _before.Add([.. step.Follows, .. step.Needs]);
            }
            else if (step is ScriptStep { Script.IsEmpty: false, Definition.Parallelism: false })
            {
                _before.Add([.. step.Predecessors.Union(lastAlone).Union(sinceThen)]);
                lastAlone = [step];
                sinceThen = [];
            }
            else
            {
                _before.Add([.. step.Predecessors.Union(lastAlone)]);
                sinceThen.Add(step);
            }
        }
    }

    /// <summary>
    /// The steps of the chains whose clean-up can run only once, and so needs them all on its machine.
    /// </summary>
    public IReadOnlySet<Step> CleanedUpOnce { get; }

    public IReadOnlyList<Step> Before(Step step) => _before[step.Index];

    public bool CleansUpEachJob(Step step) => step.CleanUp is { } cleanUp && _cleanUpsOfEachJob.ContainsKey(cleanUp);

    /// <summary>The steps with all that comes before them, and the clean-ups of the chains that begin so.</summary>
    public List<Step> Complete(IEnumerable<Step> steps)
    {
        var all = Graphs.PostOrder(steps, Before).ToHashSet();
        foreach (var (cleanUp, members) in _cleanUpsOfEachJob)
        {
            if (cleanUp.Guarded.Any(all.Contains))
            {
                all.UnionWith(Graphs.PostOrder(members, Before));
            }
        }

        return [.. all.OrderBy(step => step.Index)];
    }

    private static Dictionary<CleanUp, List<Step>> CleanUpsOf(Plan plan)
    {
        var cleanUps = plan.Steps.Select(step => step.CleanUp).OfType<CleanUp>().Distinct();
        return cleanUps.ToDictionary(cleanUp => cleanUp, StepsOf);

        List<Step> StepsOf(CleanUp cleanUp) => [.. plan.Steps.Where(step => step.CleanUp == cleanUp)];
    }

    // A report depends on a member or has outputs, and would tell of one job's share only.
    private static bool MayRunInEachJob(KeyValuePair<CleanUp, List<Step>> cleanUp)
    {
        var guarded = cleanUp.Key.Guarded;
        var needed = cleanUp.Value.SelectMany(step => step.Needs).Intersect(guarded);
        var hasOutputs = cleanUp.Value.Exists(step => step is WorkStep { Definition.Outputs.Count: > 0 });
        return guarded.Any(step => step is WorkStep) && !hasOutputs && needed.All(step => step.IsPreTarget);
    }
}
