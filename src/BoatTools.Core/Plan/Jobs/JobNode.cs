using BoatTools.Planning;

namespace BoatTools.Jobs;

/// <summary>A step, or bound steps that belong together, as the cut sees it.</summary>
internal sealed class JobNode(int index, StepRole role, IReadOnlyList<Step> steps, double seconds)
{
    /// <summary>Its place in the graph, after all that it waits for.</summary>
    public int Index => index;

    public StepRole Role => role;

    public IReadOnlyList<Step> Steps => steps;

    public double Seconds => seconds;

    /// <summary>Whether exactly one job must take it.</summary>
    public bool NeedsJob => role is StepRole.Travelling or StepRole.Bound;

    public List<JobNode> Before { get; } = [];

    public List<JobNode> After { get; } = [];

    /// <summary>The time of the longest way from its start to the end of the request.</summary>
    public double Rank { get; set; }

    /// <summary>Whether it is a repeated step or comes after one.</summary>
    public bool BringsRepeats { get; set; }
}
