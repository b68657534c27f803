using BoatTools.Collections;
using BoatTools.Planning;
using BoatTools.Workspaces;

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

        var asked = Graphs.PostOrder(plan.Roots, AskedThrough).ToHashSet();
        _roles = [.. plan.Steps.Select(step => ByItself(step, usesCache, asked.Contains(step)))];
        BindWhatNothingNeeds();
        BindWhatFollows();
    }

    public Plan Plan { get; }

    public MachineOrder Order { get; }

    public StepRole this[Step step] => _roles[step.Index];

    public static bool HasWork(Step step) =>
        step.SkipReason is null
        && step is TargetStep { Target.Executor: not ExecutorNames.Noop } or ScriptStep { Script.IsEmpty: false };

    /// <summary>Whether it is work for one job, or such work comes after it.</summary>
    public bool LeadsToWork(Step step) => _leadsToWork[step.Index];

    /// <summary>What a job runs to bring the results of all cached steps together.</summary>
    public List<Step> ToGather() => Order.Complete(Plan.Steps.Where(step => this[step] == StepRole.Travelling));

    /// <summary>The other steps that may leave outputs.</summary>
    public List<WorkStep> ToHandOver() =>
        [.. Plan.Steps.Except(ToGather()).Where(HasWork).OfType<WorkStep>()];

    // To ask for a chain is to ask for its members, and for what only gathers others, for those.
    private static IEnumerable<Step> AskedThrough(Step step)
    {
        if (step is DefinedStep { Definition.IsChain: true })
        {
            return step.Needs.Where(need => need.Chain == step && !need.IsPreTarget);
        }

        return HasWork(step) ? [] : step.Needs;
    }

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

    private void BindWhatNothingNeeds()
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
