using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>
/// What a hit must do to make the outputs right. It overwrites only what the stored run wrote, and deletes only what
/// the target wrote earlier and nobody has changed. Where that is not enough, it names the obstacle and the step runs.
/// </summary>
internal sealed class HitPlan
{
    private readonly Footprint _footprint;
    private readonly FileHashes _hashes;
    private readonly Lazy<Ledger> _ledger;
    private readonly Func<StampedPath, bool> _isAnothers;
    private readonly Dictionary<string, StampedPath> _present;
    private readonly Func<string, bool> _isIgnored;

    public HitPlan(IReadOnlyList<OutputEntry> stored, Footprint footprint, string owner, CheckoutState checkout)
    {
        var (hashes, ledgers, isIgnored) = checkout;
        _footprint = footprint;
        _hashes = hashes;
        _isIgnored = isIgnored;
        _ledger = new Lazy<Ledger>(() => ledgers.Of(owner));
        _isAnothers = found => ledgers.IsAnothers(found, owner);
        var found = footprint.Outputs.Scan(hashes.Root);
        _present = found.ToDictionary(item => item.Path);
        var wanted = stored.ToDictionary(entry => entry.Path);
        foreach (var item in found.Where(item => !wanted.ContainsKey(item.Path)))
        {
            PlanForExtra(item);
        }

        foreach (var entry in stored)
        {
            PlanFor(entry);
        }

        if (Writes.Find(entry => entry.Kind == FileKind.Link) is { } link && !Links.CanBeMadeIn(hashes.Root))
        {
            Obstacle ??= $"{link.Path} is a link, and this user may make none";
        }
    }

    /// <summary>Why the step must run after all, as the end of a sentence that starts with "because".</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Each folder before its content.</summary>
    public List<StampedPath> Deletions { get; } = [];

    /// <summary>
    /// Each folder before its content. A copy's source is a full path here, and a relocated text is for this checkout.
    /// </summary>
    public List<OutputEntry> Writes { get; } = [];

    /// <summary>All that is the target's own afterwards.</summary>
    public List<OutputEntry> Owned { get; } = [];

    /// <summary>The target's ledger as it is before the hit.</summary>
    public Ledger Ledger => _ledger.Value;

    public bool ChangesFiles => Writes.Count > 0 || Deletions.Count > 0;

    public IReadOnlyDictionary<string, StampedPath> Present => _present;

    private void PlanForExtra(StampedPath found)
    {
        var isFolder = found.Stamp.Kind == FileKind.Folder;
        if (Ledger.Owns(found, _hashes))
        {
            if (_footprint.MayRemove(found.Path))
            {
                Deletions.Add(found);
                Obstacle ??= isFolder ? null : WhyKept(found);
            }
        }
        else if (!isFolder && !Ledger.LeftAlone.Contains(found.Path) && !_footprint.Tolerates(found.Path))
        {
            Obstacle ??= $"{found.Path} lies among its outputs, and it is not known what a run does with that";
        }
    }

    private string? WhyKept(StampedPath stale)
    {
        if (GitCheckout.IsTracked(Path.Join(_hashes.Root, stale.Path)))
        {
            return $"{stale.Path}, which an earlier run wrote, is tracked by git";
        }

        return _isAnothers(stale) ? $"{stale.Path}, which an earlier run wrote, is also another target's" : null;
    }

    private void PlanFor(OutputEntry entry)
    {
        var found = _present.GetValueOrDefault(entry.Path);
        switch (entry.Role)
        {
            case OutputRole.Found when found is null || !entry.Matches(found, _hashes):
                var state = found is null ? "missing" : "different";
                Obstacle ??= $"{entry.Path}, which the stored run found in place, is {state}";
                break;
            case OutputRole.Found when Ledger.Owns(found, _hashes):
                Owned.Add(Ledger.Owned[entry.Path]);
                break;
            case OutputRole.Copy or OutputRole.Seed:
                PlanCopy(entry, found);
                break;
            case OutputRole.Relocated:
                var moved = entry with
                {
                    Source = entry.Source.Replace(OutputEntry.RootToken, _hashes.Root, StringComparison.Ordinal),
                };
                var bytes = moved.RelocatedBytes();
                Put(moved with { Content = Digest.Of(bytes), Size = bytes.Length }, found);
                break;
            case OutputRole.Rewritten or OutputRole.Written when MayHoldWork(found, entry):
                Obstacle ??= $"{entry.Path} has been changed by somebody else";
                break;
            case OutputRole.Rewritten when entry.Kind == FileKind.File && (found is null || Ledger.Owns(found, _hashes)):
            case OutputRole.Written:
                Put(entry with { Role = OutputRole.Written }, found);
                break;
        }
    }

    // An edit to what the run makes from nothing, in a place that git ignores, is taken for damage.
    private bool MayHoldWork(StampedPath? found, OutputEntry entry)
    {
        if (found is not { Stamp.Kind: FileKind.File } || entry.Matches(found, _hashes) || Ledger.Owns(found, _hashes))
        {
            return false;
        }

        return entry.Role == OutputRole.Rewritten || !_isIgnored(found.Path);
    }

    private void PlanCopy(OutputEntry entry, StampedPath? found)
    {
        var source = _footprint.Locate(entry.Source, _hashes.Root);
        var stamp = source is null ? default : FileStamp.Of(source);
        if (source is null || stamp.Kind != FileKind.File)
        {
            Obstacle ??= $"{entry.Source}, which it copies, is no file";
            return;
        }

        var content = _hashes.Of(WorkspacePath.From(_hashes.Root, source), stamp);
        var copy = entry with { Source = source, Mode = stamp.Mode, Size = stamp.Size, Content = content };
        var isAnothersWork = entry.Role == OutputRole.Seed
            && found is { Stamp.Kind: FileKind.File }
            && found.Stamp.Modified >= stamp.Modified
            && !copy.Matches(found, _hashes)
            && !Ledger.Owns(found, _hashes);
        if (!isAnothersWork)
        {
            Put(copy, found);
        }
    }

    private void Put(OutputEntry entry, StampedPath? found)
    {
        Owned.Add(entry);
        if (found is not null && entry.Matches(found, _hashes))
        {
            return;
        }

        Writes.Add(entry);
        if (found is null || found.Stamp.Kind == entry.Kind)
        {
            return;
        }

        // What is in a folder has been looked at by itself. Anything else of another kind is not the file that the run
        // wrote.
        if (Ledger.Owns(found, _hashes))
        {
            Deletions.Insert(0, found);
        }
        else
        {
            Obstacle ??= $"{entry.Path} has been replaced by something of another kind";
        }
    }
}
