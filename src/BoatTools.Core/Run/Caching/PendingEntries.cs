using System.Diagnostics;
using BoatTools.Inputs;

namespace BoatTools.Caching;

/// <summary>
/// Entries that are written but not yet published. An entry is only right if no input changed while its step ran, and
/// proving that means looking at all files behind it. Quick steps would spend more on the proof than on their work, so
/// they share one.
/// </summary>
internal sealed class PendingEntries(InputTree tree, Action<StagedEntry> publish, IBoatLog log)
{
    private const int WorkPerProof = 50;

    private readonly object _proving = new();
    private List<Pending> _pending = [];
    private long _nextProof;

    public static string Changed(string path) => $"{path} changed while it ran";

    public void Add(CacheKey key, OutputSet outputs, StagedEntry staged)
    {
        lock (_proving)
        {
            _pending.Add(new Pending(key, outputs, staged));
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
            if (batch.Count == 0)
            {
                return;
            }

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
        var firstChange = tree.Compare();
        foreach (var (key, outputs, staged) in batch)
        {
            // A step's own outputs may lie among its inputs, where git does not ignore them.
            if (firstChange(key.Files, outputs.Contains) is { } path)
            {
                log.Information($"{key.Target} is not cached, because {Changed(path)}.");
            }
            else
            {
                publish(staged);
            }
        }
    }

    private sealed record Pending(CacheKey Key, OutputSet Outputs, StagedEntry Staged);
}
