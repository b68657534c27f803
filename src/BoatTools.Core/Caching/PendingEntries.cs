using System.Diagnostics;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.Caching;

/// <summary>
/// Entries that are written but not yet published. An entry is only right if no input changed while its step ran, and
/// proving that means looking at all files behind it. Quick steps would spend more on the proof than on their work, so
/// they share one.
/// </summary>
internal sealed class PendingEntries(SnapshotReader reader, Action<StagedEntry> publish, IBoatLog log)
{
    private const int WorkPerProof = 50;

    private readonly object _proving = new();
    private List<Pending> _pending = [];
    private long _nextProof;

    public void Add(CacheKey key, OutputSet outputs, StagedEntry file)
    {
        lock (_proving)
        {
            _pending.Add(new Pending(key, outputs, file));
            if (Stopwatch.GetTimestamp() >= _nextProof)
            {
                Publish();
            }
        }
    }

    public void Publish()
    {
        lock (_proving)
        {
            var (batch, started) = (_pending, Stopwatch.GetTimestamp());
            _pending = [];
            try
            {
                Publish(batch);
            }
            finally
            {
                batch.ForEach(entry => entry.Staged.File.Dispose());
            }

            _nextProof = Stopwatch.GetTimestamp() + ((Stopwatch.GetTimestamp() - started) * WorkPerProof);
        }
    }

    private void Publish(List<Pending> batch)
    {
        var nodes = Graphs.PostOrder(batch.Select(entry => entry.Key.Files), node => node.Children);
        var now = nodes.SelectMany(node => node.Snapshots).Select(snapshot => snapshot.Group).Distinct().ToDictionary(group => group, reader.Read);
        var changes = new Dictionary<InputNode, string?>();
        nodes.ForEach(node => changes[node] = FirstChange(node, null));
        foreach (var (key, outputs, file) in batch)
        {
            // A step's own outputs may lie among its inputs, where git does not ignore them.
            if ((FirstChange(key.Files, outputs.Contains) ?? key.OtherFiles.FirstOrDefault(other => !outputs.Contains(other.Path) && reader.Describe(other.Path) != other)?.Path) is { } path)
            {
                log.Verbose($"{key.Step.TrimEnd(':')} is not cached, because {path} changed while it ran.");
            }
            else
            {
                publish(file);
            }
        }

        string? FirstChange(InputNode node, Func<string, bool>? except) =>
            node.Snapshots.Select(snapshot => snapshot.FirstChangeIn(now[snapshot.Group], except)).Concat(node.Children.Select(child => changes[child])).FirstOrDefault(path => path is not null);
    }

    private sealed record Pending(CacheKey Key, OutputSet Outputs, StagedEntry Staged);
}
