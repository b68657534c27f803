using BoatTools.Files;

namespace BoatTools.Outputs;

/// <summary>The place of a step's outputs before and after it ran.</summary>
internal sealed class RunTrace
{
    private readonly Dictionary<string, FileStamp> _before;
    private readonly Dictionary<string, OutputEntry> _unownedBefore;
    private readonly Func<string, bool> _isIgnored;
    private readonly Ledgers _ledgers;
    private readonly string _owner;
    private readonly Footprint _footprint;

    /// <summary>Is made just before the step runs.</summary>
    public RunTrace(Footprint footprint, string owner, CheckoutState checkout)
    {
        var (hashes, ledgers, isIgnored) = checkout;
        _footprint = footprint;
        _owner = owner;
        _ledgers = ledgers;
        _isIgnored = isIgnored;
        Hashes = hashes;
        Ledger = ledgers.Of(owner);
        footprint.BeforeRun(Ledger, hashes);
        var present = footprint.Outputs.Scan(hashes.Root);
        var unowned = present.Where(found => !footprint.KnowsItsFiles && IsUnownedFile(found));
        _before = present.ToDictionary(found => found.Path, found => found.Stamp);
        _unownedBefore = unowned.ToDictionary(found => found.Path, Describe);
    }

    public FileHashes Hashes { get; }

    /// <summary>As it was before the run.</summary>
    public Ledger Ledger { get; }

    /// <summary>What lies there after the run.</summary>
    public IReadOnlyList<StampedPath> Files { get; private set; } = [];

    /// <summary>What the step printed.</summary>
    public Lazy<string> Log { get; private set; } = new("");

    public bool Wrote(StampedPath found) => _before.GetValueOrDefault(found.Path) != found.Stamp;

    public bool ChangedOnlyAttributes(StampedPath found) =>
        _before.GetValueOrDefault(found.Path) with { Mode = found.Stamp.Mode, Changed = found.Stamp.Changed } == found.Stamp;

    public bool Owns(StampedPath found) => Ledger.Owns(found, Hashes);

    public bool IsAnothers(StampedPath found) => _ledgers.IsAnothers(found, _owner);

    /// <summary>The file that lay at this path before the run, unless it was the target's own.</summary>
    public OutputEntry? UnownedBefore(string path) => _unownedBefore.GetValueOrDefault(path);

    public bool IsIgnored(string path) => _isIgnored(path);

    public OutputEntry Describe(StampedPath found) => OutputEntry.Of(found, Hashes);

    /// <summary>Finds the result of a run that has succeeded, and notes it in the ledger.</summary>
    public Harvest Harvest(Func<string> log)
    {
        (Files, Log) = (_footprint.Outputs.Scan(Hashes.Root), new Lazy<string>(log));
        var harvest = _footprint.Collect(this);

        // What the target wrote earlier stays its own for as long as it is there.
        var earlier = Files.Where(
            found => !Wrote(found) && Owns(found) && Path.Exists(Path.Join(Hashes.Root, found.Path)));
        var owned = earlier.Select(found => Ledger.Owned[found.Path])
            .Concat(harvest.Entries.Where(entry => entry.IsOwn || entry.Role == OutputRole.Rewritten));
        var ledger = Ledger.With(_footprint.Outputs, owned, _footprint.Basis);
        var leftAlone = harvest.Entries.Where(entry => ledger.Owned.GetValueOrDefault(entry.Path)?.IsOwn != true)
            .Select(entry => entry.Path);
        if (ledger.Owned.Count > 0 || harvest.Entries.Count > 0)
        {
            _ledgers.Save(_owner, ledger with { LeftAlone = leftAlone.ToHashSet() });
        }

        return harvest;
    }

    private bool IsUnownedFile(StampedPath found) =>
        found.Stamp.Kind == FileKind.File && !_footprint.Outputs.IsForeign(found.Path) && !Owns(found);
}
