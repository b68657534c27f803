using BoatTools.Collections;
using BoatTools.Planning;

namespace BoatTools.Jobs;

/// <summary>Gives each step of a plan its <see cref="StepRole"/>.</summary>
internal sealed class StepRoles
{
    private readonly StepRole[] _roles;
    private readonly bool[] _leadsToWork;

    public StepRoles(Plan plan, bool usesCache)
    {
        Plan = plan;
        Order = new MachineOrder(plan);
        _leadsToWork = new bool[plan.Steps.Count];

        var members = plan.Steps.Where(step => step is { Chain: not null, IsPreTarget: false, CleanUp: null });
        var asked = Graphs.PostOrder(plan.Roots.Concat(members), AskedThrough).ToHashSet();
        _roles = [.. plan.Steps.Select(step => ByItself(step, usesCache, asked.Contains(step)))];
        FindWhatLeadsToWork();
        BindWhatFollows();
    }

    public Plan Plan { get; }

    public MachineOrder Order { get; }

    public StepRole this[Step step] => _roles[step.Index];

    public static bool HasWork(Step step) => step is { HasActions: true, SkipReason: null };

    /// <summary>Whether it is work for one job, or such work comes after it.</summary>
    public bool LeadsToWork(Step step) => _leadsToWork[step.Index];

    /// <summary>What a job runs to bring the results of all cached steps together.</summary>
    public List<Step> ToGather => field ??= Order.Complete(Plan.Steps.Where(step => this[step] == StepRole.Travelling));

    /// <summary>The other steps that may leave outputs.</summary>
    public List<WorkStep> ToHandOver() =>
        [.. Plan.Steps.Except(ToGather).Where(HasWork).OfType<WorkStep>()];

    // A script lists what it wants done as the dependencies of a task. Those of a chain are what its members need.
    private static IEnumerable<Step> AskedThrough(Step step) => step switch
    {
        DefinedStep { Definition.IsChain: true } => [],
        ScriptStep { Definition.Cache: false } => step.Needs,
        _ => HasWork(step) ? [] : step.Needs,
    };

    private StepRole ByItself(Step step, bool usesCache, bool isAsked)
    {
        if (step is not WorkStep work || !HasWork(step))
        {
            return StepRole.Idle;
        }

        if (Order.CleanedUpOnce.Contains(step))
        {
            return StepRole.Bound;
        }

        if (Order.CleansUpEachJob(step) || work.Definition.Continuous)
        {
            return StepRole.Repeated;
        }

        if (usesCache && work.Definition.Cache)
        {
            return StepRole.Travelling;
        }

        return isAsked ? StepRole.Bound : StepRole.Repeated;
    }

    // A step that no other needs would be in no job, so it is bound.
    private void FindWhatLeadsToWork()
    {
        foreach (var step in Plan.Steps.Reverse())
        {
            if (this[step] == StepRole.Repeated && !LeadsToWork(step) && !Order.CleansUpEachJob(step))
            {
                _roles[step.Index] = StepRole.Bound;
            }

            if (LeadsToWork(step) || this[step] is StepRole.Travelling or StepRole.Bound)
            {
                foreach (var earlier in Order.Before(step).Append(step))
                {
                    _leadsToWork[earlier.Index] = true;
                }
            }
        }
    }

    private void BindWhatFollows()
    {
        foreach (var step in Plan.Steps.Where(LeadsToWork))
        {
            if (Order.Before(step).Any(earlier => this[earlier] == StepRole.Bound))
            {
                _roles[step.Index] = StepRole.Bound;
            }
        }
    }
}
