using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>A step's state during a run.</summary>
internal sealed class ScheduledStep(Step step, StepOutput output)
{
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

    public bool HasWork => step.Kind is StepKind.Target or StepKind.Script;

    public bool RunsAlone => step.Target is not { Parallelism: true };
}
