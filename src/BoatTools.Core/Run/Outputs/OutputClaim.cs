namespace BoatTools.Outputs;

/// <summary>The right to write to some places, until it is disposed.</summary>
internal sealed class OutputClaim(
    ClaimRequest request,
    Dictionary<string, bool> locks,
    List<IDisposable> files,
    Action<OutputClaim> release) : IDisposable
{
    private int _disposals;

    public string Step => request.Step;

    /// <summary>Whether another step had the places until now.</summary>
    public bool HasWaited { get; init; }

    /// <summary>Whether its step waits for others, which therefore cannot wait for it.</summary>
    public bool WaitsForOthers { get; set; } = request.WaitsForOthers;

    /// <summary>Whether another step has written to the places all the same.</summary>
    public bool IsDisturbed { get; set; }

    /// <param name="others">Whether each lock is wanted exclusively, by name.</param>
    public bool ConflictsWith(Dictionary<string, bool> others) =>
        others.Any(other => locks.TryGetValue(other.Key, out var isExclusive) && (isExclusive || other.Value));

    public void Dispose()
    {
        if (Interlocked.Increment(ref _disposals) == 1)
        {
            files.ForEach(file => file.Dispose());
            release(this);
        }
    }
}
