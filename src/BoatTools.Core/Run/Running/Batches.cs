using System.Collections.Concurrent;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// Gathers steps that start together for an executor that takes them all at once. Each still asks the cache by itself,
/// so a batch is complete when every step has either joined it or ended without doing so.
/// </summary>
/// <param name="keyOf">Gives the same object for steps that may share a batch, and null for all others.</param>
internal sealed class Batches(Func<Step, object?> keyOf)
{
    private readonly ConcurrentDictionary<Step, Batch> _open = new();

    public bool MayShare(Step one, Step other) => keyOf(one) is { } key && key == keyOf(other);

    public void Open(IReadOnlyList<Step> steps)
    {
        var batch = new Batch { Missing = steps.Count };
        foreach (var step in steps)
        {
            _open[step] = batch;
        }
    }

    public void Leave(Step step)
    {
        if (_open.TryRemove(step, out var batch) && Interlocked.Decrement(ref batch.Missing) == 0)
        {
            batch.Complete.SetResult();
        }
    }

    /// <summary>
    /// Adds a step's item, and returns what the one call of <paramref name="run"/> gave for all items.
    /// </summary>
    public async Task<TResult> JoinAsync<TItem, TResult>(
        Step step,
        TItem item,
        Func<IReadOnlyList<TItem>, Task<TResult>> run)
        where TItem : class
    {
        if (!_open.TryGetValue(step, out var batch))
        {
            return await run([item]);
        }

        batch.Items[step.Index] = item;
        Leave(step);
        await batch.Complete.Task;
        Task outcome;
        lock (batch)
        {
            outcome = batch.Outcome ??= Task.Run(
                () => run([.. batch.Items.OrderBy(entry => entry.Key).Select(entry => (TItem)entry.Value)]));
        }

        return await (Task<TResult>)outcome;
    }

    private sealed class Batch
    {
        public int Missing;

        public ConcurrentDictionary<int, object> Items { get; } = new();

        public TaskCompletionSource Complete { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task? Outcome { get; set; }
    }
}
