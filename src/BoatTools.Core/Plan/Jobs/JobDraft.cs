using BoatTools.Collections;

namespace BoatTools.Jobs;

/// <summary>A job during one trial of a cut.</summary>
internal sealed class JobDraft(int wave)
{
    private readonly HashSet<JobNode> _prepared = [];

    public int Wave => wave;

    public List<JobNode> Nodes { get; } = [];

    /// <summary>The time of its nodes, and of the repeated steps that those bring.</summary>
    public double Seconds { get; private set; }

    /// <summary>The nodes that wait for it, and maybe for others.</summary>
    public List<JobNode> Waiting { get; } = [];

    /// <summary>Those that wait for it alone, and so could be a part of it.</summary>
    public UrgentFirst Enabled { get; } = new();

    public bool HasEnded { get; set; }

    public void Add(JobNode node)
    {
        Nodes.Add(node);
        Seconds += node.Seconds;
        if (node.BringsRepeats)
        {
            var brought = Graphs.PostOrder([node], next => next.Before.Where(IsUnprepared));
            Seconds += brought.Where(earlier => earlier.Role == StepRole.Repeated).Sum(earlier => earlier.Seconds);
            _prepared.UnionWith(brought);
        }
    }

    private bool IsUnprepared(JobNode node) => node.BringsRepeats && !_prepared.Contains(node);
}
