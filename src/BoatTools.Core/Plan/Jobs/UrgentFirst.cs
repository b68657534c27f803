namespace BoatTools.Jobs;

/// <summary>A queue in which the node with the longest way ahead comes first.</summary>
internal sealed class UrgentFirst
{
    private readonly PriorityQueue<JobNode, (double, int)> _nodes = new();

    public JobNode? First => _nodes.Count == 0 ? null : _nodes.Peek();

    public void Add(JobNode node) => _nodes.Enqueue(node, (-node.Rank, node.Index));

    public JobNode Take() => _nodes.Dequeue();
}
