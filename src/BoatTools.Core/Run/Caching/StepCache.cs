using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>Looks a step up in the local and the shared store, and puts results there.</summary>
internal sealed class StepCache(CheckoutState checkout, LocalStore local, RemoteStore? remote, long limit)
{
    private readonly string _root = checkout.Hashes.Root;
    private readonly long _limit = limit == 0 ? long.MaxValue : limit;
    private readonly MissReasons _reasons = new(local);
    private bool _hasGrown;

    /// <summary>
    /// Is set in a job, which takes entries from the jobs before it and leaves its own to those after it.
    /// </summary>
    public JobFolders? Jobs { get; init; }

    /// <summary>Whether only what any machine can get counts as a hit.</summary>
    public bool IgnoresLocal { get; init; }

    /// <summary>Replays the log if the local cache has the step, and its outputs need no change.</summary>
    public bool IsInPlace(CacheKey key, Footprint footprint, Output output) =>
        KeysFor(key, footprint).Any(candidate =>
            FindLocal(candidate) is { } path
            && RestoreLocal(path, candidate, footprint, output, mayWrite: false) is not null);

    /// <summary>Puts the outputs right and replays the log. Null is a miss.</summary>
    public async Task<Hit?> RestoreAsync(CacheKey key, Footprint footprint, Output output)
    {
        var keys = KeysFor(key, footprint).ToList();
        var isStored = false;
        foreach (var candidate in keys)
        {
            if (FindLocal(candidate) is { } path)
            {
                isStored = true;
                if (RestoreLocal(path, candidate, footprint, output, mayWrite: true) is { } hit)
                {
                    return hit;
                }
            }
        }

        IEntrySource?[] sources = [Jobs, remote];
        foreach (var source in sources.OfType<IEntrySource>())
        {
            if (await FetchAsync(source, keys, footprint, output) is { } fetched)
            {
                return fetched with { IsShared = source == remote };
            }
        }

        if (output.IsVerbose && !isStored && !IgnoresLocal)
        {
            output.Verbose($"Not in the cache: {_reasons.Explain(key)}.");
        }

        return null;
    }

    /// <summary>Starts to watch the outputs of a step that is about to run.</summary>
    public RunTrace Trace(CacheKey key, Footprint footprint) =>
        new(footprint, OwnerOf(key, footprint), checkout);

    /// <summary>Writes an entry for <see cref="Publish"/>.</summary>
    public StagedEntry Stage(CacheKey key, Harvest harvest, IReadOnlyList<OutputChunk> log)
    {
        var hash = (harvest.HoldsCheckoutPath ? key.BoundTo(_root) : key).Hash;
        var file = local.Stage();
        try
        {
            var manifest = new Manifest(hash, key.Step, harvest.Entries, log) { Inputs = key.Summarize() };
            file.Write(stream => EntryFile.Write(stream, manifest, _root));
            return new StagedEntry(hash, file, MayBeShared(harvest));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Publish(StagedEntry entry)
    {
        entry.File.MoveTo(local.PathOf(entry.Hash));
        _hasGrown = true;
        Jobs?.Keep(entry.Hash, local.PathOf(entry.Hash));
        if (entry.MayBeShared)
        {
            remote?.Upload(entry.Hash, local.PathOf(entry.Hash));
        }
    }

    public void Close()
    {
        remote?.Flush();
        if (_hasGrown)
        {
            _hasGrown = false;
            local.Shrink(_limit);
        }
    }

    private static string OwnerOf(CacheKey key, Footprint footprint) => $"{key.Target}\0{footprint.Variant}";

    private string? FindLocal(CacheKey key) => IgnoresLocal ? null : local.Find(key.Hash);

    private Hit? RestoreLocal(string path, CacheKey key, Footprint footprint, Output output, bool mayWrite)
    {
        var hit = Restore(path, key, footprint, output, mayWrite);
        if (hit is not null)
        {
            Jobs?.Keep(key.Hash, path);
        }

        return hit;
    }

    private IEnumerable<CacheKey> KeysFor(CacheKey key, Footprint footprint)
    {
        yield return key;
        if (footprint.MayHoldCheckoutPath)
        {
            yield return key.BoundTo(_root);
        }
    }

    // A server keeps the first entry for a key, so it must not be one that a clean checkout cannot use.
    private bool MayBeShared(Harvest harvest) =>
        !harvest.Entries.Any(entry => entry.Role == OutputRole.Found && checkout.IsIgnored(entry.Path));

    private Hit? Restore(string path, CacheKey key, Footprint footprint, Output output, bool mayWrite = true)
    {
        try
        {
            using var entry = new EntryFile(path);
            entry.Manifest.Check(key.Hash, footprint.Outputs, isTrusted: true);
            var owner = OwnerOf(key, footprint);
            var plan = new HitPlan(entry.Manifest.Outputs, footprint, owner, checkout);
            if (!mayWrite && (plan.Obstacle is not null || plan.ChangesFiles))
            {
                return null;
            }

            if (plan.Obstacle is not null)
            {
                output.Verbose($"The step runs although it is in the cache, because {plan.Obstacle}.");
                return null;
            }

            var changedFiles = new OutputFiles(_root).Restore(entry, plan);
            if (changedFiles)
            {
                NoteOwnership(owner, plan, footprint);
            }

            footprint.AfterHit(plan.Owned, _root);
            foreach (var deleted in plan.Deletions.Where(found => found.Stamp.Kind != FileKind.Folder))
            {
                output.Verbose($"Deleted {deleted.Path}, which an earlier run of this target wrote.");
            }

            foreach (var chunk in entry.Manifest.Log)
            {
                output.Write(chunk.Kind, chunk.Text);
            }

            return new Hit(changedFiles);
        }
        catch (Exception error) when (error is InvalidDataException or FileNotFoundException)
        {
            if (mayWrite)
            {
                output.Verbose($"The cache entry is of no use. {error.Message}");
            }

            return null;
        }
    }

    private void NoteOwnership(string owner, HitPlan plan, Footprint footprint)
    {
        var ledger = plan.Ledger.With(footprint.Outputs, plan.Owned, footprint.Basis);
        if (!ledger.SaysSameAs(plan.Ledger))
        {
            checkout.Ledgers.Save(owner, ledger);
        }
    }

    private async Task<Hit?> FetchAsync(IEntrySource source, List<CacheKey> keys, Footprint footprint, Output output)
    {
        foreach (var key in keys)
        {
            if (await DownloadAsync(source, key, footprint)
                && Restore(local.PathOf(key.Hash), key, footprint, output) is { } hit)
            {
                return hit;
            }
        }

        return null;
    }

    private async Task<bool> DownloadAsync(IEntrySource source, CacheKey key, Footprint footprint)
    {
        using var file = local.Stage();
        try
        {
            if (!await source.DownloadAsync(key.Hash, file, _limit))
            {
                return false;
            }

            using (var entry = new EntryFile(file.Path))
            {
                entry.Manifest.Check(key.Hash, footprint.Outputs, isTrusted: false);
                entry.ReadContents(_ => null);
            }

            file.MoveTo(local.PathOf(key.Hash));
            return _hasGrown = true;
        }
        catch (InvalidDataException error)
        {
            source.Warn($"has an entry for {key.Step.TrimEnd(':')} that was refused. {error.Message}");
            return false;
        }
    }

    public sealed record Hit(bool ChangedFiles, bool IsShared = false);
}

/// <summary>An entry that is written, but that no lookup finds yet.</summary>
internal sealed record StagedEntry(string Hash, StagedFile File, bool MayBeShared);
