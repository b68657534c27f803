using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Running;

/// <summary>A step's state during a run.</summary>
internal sealed class ScheduledStep(Step step, StepOutput output)
{
    private readonly Lazy<bool>[] _criteria =
        step is ScriptStep script ? [.. script.Script.Criteria.Select(criterion => new Lazy<bool>(criterion))] : [];

    public Step Step => step;

    public StepOutput Output => output;

    public List<ScheduledStep> Successors { get; } = [];

    /// <summary>How many of its predecessors have no result yet.</summary>
    public int Waiting { get; set; }

    /// <summary>The number of working steps on the longest path from here to the end of the plan.</summary>
    public int PathLength { get; set; }

    /// <summary>Whether the scheduler may start it.</summary>
    public bool IsReleased { get; set; }

    public bool HasStarted { get; set; }

    /// <summary>The worker that it occupies while it runs.</summary>
    public object? Worker { get; set; }

    public StepResult? Result { get; set; }

    public bool HasWork => step is WorkStep;

    public TargetDefinition? Definition => (step as DefinedStep)?.Definition;

    /// <summary>Whether both do one target, and so would write the same files.</summary>
    public bool ClashesWith(ScheduledStep other) =>
        Definition == other.Definition && (step.Whole is null || step.Whole != other.Step.Whole);

    public bool RunsAlone => Definition is not { Parallelism: true };

    /// <summary>The host and the scheduler both ask, and get the same answer.</summary>
    public bool Meets(int criterion) => _criteria[criterion].Value;

    public bool MeetsAllCriteria() => Array.TrueForAll(_criteria, criterion => criterion.Value);
}
