using BoatTools.Files;

namespace BoatTools.Outputs;

/// <summary>A step's wish to write to some places.</summary>
/// <param name="Step">The step's name.</param>
/// <param name="Places">Folders and files, from the workspace root.</param>
/// <param name="Alone">False for a step that is not cached, which has only the cached ones to keep away.</param>
internal sealed record ClaimRequest(string Step, IReadOnlyList<string> Places, bool Alone)
{
    /// <summary>Whether it waits for other steps while it holds the claim, as the steps of a batch do.</summary>
    public bool WaitsForOthers { get; init; }

    /// <summary>Whether another step runs it as a part of its own work.</summary>
    public bool IsComposed { get; init; }

    /// <summary>The process ids of the builds that have started this one.</summary>
    public IReadOnlyList<int> OuterBuilds { get; init; } = [];
}

/// <summary>
/// Keeps steps that write to the same place apart, in this build and in others in the same checkout. What lies there
/// after a run could otherwise be another step's. The locks are the system's own, so a killed build leaves none.
/// </summary>
internal sealed class OutputLocks(string root) : IDisposable
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly Lazy<string> _folder = new(
        () => StateFolder.Create(root, "locks"),
        LazyThreadSafetyMode.PublicationOnly);
    private readonly ClaimLog _log = new();
    private readonly List<OutputClaim> _held = [];
    private TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Null where waiting would never end, because the holder waits for this step.</summary>
    /// <param name="request">What to claim.</param>
    /// <param name="announce">Is told whom the step waits for, and whether that is in another build.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public async Task<OutputClaim?> ClaimAsync(
        ClaimRequest request,
        Action<string, bool> announce,
        CancellationToken cancellation)
    {
        var locks = LocksFor(request);
        for (string? awaited = null; ;)
        {
            Task released;
            string holder;
            lock (_held)
            {
                released = _released.Task;
                var rivals = _held.FindAll(claim => claim.ConflictsWith(locks));
                if (rivals.Find(claim => claim.WaitsForOthers) is { } waiting)
                {
                    // What a step has others do for it is its own work.
                    waiting.IsDisturbed |= !request.IsComposed;
                    return null;
                }

                if (rivals.Count == 0 && TryTake(locks) is { } files)
                {
                    _log.Note(_folder.Value, request.Step, locks.Keys);
                    _held.Add(new OutputClaim(request, locks, files, Release) { HasWaited = awaited is not null });
                    return _held[^1];
                }

                var other = rivals.Count > 0
                    ? null
                    : _log.FindElsewhere(_folder.Value, locks.Keys.Where(name => IsTaken(name, locks[name])));
                if (other is not null && request.OuterBuilds.Contains(other.Process))
                {
                    return null;
                }

                holder = rivals.FirstOrDefault()?.Step ?? other?.ToString() ?? "another build in this checkout";
                if (holder != awaited)
                {
                    announce(holder, rivals.Count == 0);
                }
            }

            awaited = holder;
            await Task.WhenAny(released, Task.Delay(Poll, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Dispose() => _log.Dispose();

    // Sharing each folder above a place keeps out whoever claims one of those as a whole.
    private static Dictionary<string, bool> LocksFor(ClaimRequest request)
    {
        var isExclusive = new Dictionary<string, bool>();
        foreach (var place in request.Places)
        {
            foreach (var folder in WorkspacePath.Ancestry(place))
            {
                // Two spellings may be one folder.
                var name = Digest.Of(folder.ToUpperInvariant())[..24];
                isExclusive[name] = isExclusive.GetValueOrDefault(name) || (request.Alone && folder == place);
            }
        }

        return isExclusive;
    }

    private static bool IsSharingViolation(IOException error) =>
        error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private List<IDisposable>? TryTake(Dictionary<string, bool> locks)
    {
        var files = new List<IDisposable>();
        try
        {
            foreach (var (name, isExclusive) in locks)
            {
                files.Add(Open(name, isExclusive));
            }

            return files;
        }
        catch (Exception error)
        {
            files.ForEach(file => file.Dispose());
            if (error is IOException refusal && IsSharingViolation(refusal))
            {
                return null;
            }

            throw;
        }
    }

    private bool IsTaken(string name, bool isExclusive)
    {
        var files = TryTake(new() { [name] = isExclusive });
        files?.ForEach(file => file.Dispose());
        return files is null;
    }

    private Microsoft.Win32.SafeHandles.SafeFileHandle Open(string name, bool isExclusive)
    {
        var (path, share) = (Path.Join(_folder.Value, name), isExclusive ? FileShare.None : FileShare.ReadWrite);
        try
        {
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, share);
        }
        catch (DirectoryNotFoundException)
        {
            // A step has reset the state.
            StateFolder.Create(root, "locks");
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, share);
        }
    }

    private void Release(OutputClaim claim)
    {
        lock (_held)
        {
            _held.Remove(claim);
            _released.SetResult();
            _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }
}
