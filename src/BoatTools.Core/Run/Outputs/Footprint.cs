using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;

namespace BoatTools.Outputs;

/// <summary>
/// What a step reads besides its declared inputs, and how it treats the place of its outputs. This one assumes
/// nothing about the tool. An executor that knows its tool better derives its own.
/// </summary>
/// <param name="outputs">Where the step may write.</param>
internal class Footprint(OutputSet outputs)
{
    public OutputSet Outputs => outputs;

    /// <summary>Why the step cannot be cached this time, as the end of a sentence that starts with "because".</summary>
    public string? Obstacle { get; init; }

    public IReadOnlyList<KeyPart> KeyParts { get; init; } = [];

    /// <summary>Files for the key, whether git ignores them or not.</summary>
    public IReadOnlyList<string> InputFiles { get; init; } = [];

    /// <summary>
    /// The defining files of the dependencies that <see cref="KeyParts"/> answers for, in place of their sources.
    /// </summary>
    public IReadOnlySet<string> CoveredProjects { get; init; } = new HashSet<string>();

    /// <summary>Sets apart the ledgers of one target's runs that write to different places.</summary>
    public string Variant { get; init; } = "";

    /// <summary>
    /// Text that the ledger keeps for the next run, to tell how much of the outputs the tool may build on.
    /// </summary>
    public string Basis { get; init; } = "";

    /// <summary>Whether <see cref="Collect"/> may find that a result serves only this checkout's path.</summary>
    public virtual bool MayHoldCheckoutPath => false;

    /// <summary>Whether <see cref="Collect"/> has the tool's word on which files are its own.</summary>
    public virtual bool KnowsItsFiles => false;

    /// <summary>
    /// Where no other step may write while this one runs, so that what is written there is known to be its own.
    /// </summary>
    public virtual IReadOnlyList<string> Places => outputs.Bases;

    /// <summary>Tells the earlier steps whose outputs <see cref="KeyParts"/> answers for.</summary>
    public Func<Step, bool> AnswersFor { get; set; } = _ => false;

    /// <summary>Whether a run is certain to leave this file alone, although the ledger does not know it.</summary>
    public virtual bool Tolerates(string path) => outputs.IsForeign(path);

    /// <summary>Whether a hit may delete this file, which an earlier run of the target wrote.</summary>
    public virtual bool MayRemove(string path) => true;

    /// <summary>The full path of a copy's original; null when the text names nothing that the step may read.</summary>
    public virtual string? Locate(string source, string root) => null;

    /// <summary>Gets the outputs ready for a run whose result will be stored.</summary>
    public virtual void BeforeRun(Ledger ledger, FileHashes hashes)
    {
    }

    public virtual void AfterHit(IReadOnlyList<OutputEntry> entries, string root)
    {
    }

    /// <summary>Tells which of the files that lie among the outputs after a successful run are its result.</summary>
    public virtual Harvest Collect(RunTrace run)
    {
        var writesForeignFiles = run.Files.Any(
            found => found.Stamp.Kind != FileKind.Folder && run.Wrote(found) && outputs.IsForeign(found.Path));
        var entries = new List<OutputEntry>();
        foreach (var found in run.Files.Where(found => writesForeignFiles || !outputs.IsForeign(found.Path) || run.Owns(found)))
        {
            if (RoleOf(found, run) is { } role)
            {
                entries.Add(run.Describe(found) with { Role = role });
            }
        }

        return new Harvest(entries) { EmptyPatterns = outputs.WithoutMatch(run.Files) };
    }

    // Nothing tells a file that an incremental tool had no need to write from one that is none of the step's business.
    private static OutputRole? RoleOf(StampedPath found, RunTrace run)
    {
        if (found.Stamp.Kind == FileKind.Folder)
        {
            return run.Wrote(found) || run.Owns(found) ? OutputRole.Written : null;
        }

        if (run.Wrote(found))
        {
            return RoleOfWritten(found, run);
        }

        return !run.Owns(found) && run.IsAnothers(found) ? OutputRole.Spared : OutputRole.Found;
    }

    // A formatter or a chmod passes over people's files too, and they save files while the step runs.
    private static OutputRole RoleOfWritten(StampedPath found, RunTrace run)
    {
        if (found.Stamp.Kind != FileKind.File || run.UnownedBefore(found.Path) is not { } before)
        {
            return OutputRole.Written;
        }

        if (!run.IsIgnored(found.Path))
        {
            return OutputRole.Found;
        }

        if (!before.Matches(found, run.Hashes))
        {
            return OutputRole.Written;
        }

        return run.ChangedOnlyAttributes(found) ? OutputRole.Found : OutputRole.Rewritten;
    }
}

/// <summary>What a successful run has left, each folder before its content.</summary>
internal sealed record Harvest(IReadOnlyList<OutputEntry> Entries)
{
    /// <summary>Why it must not be stored, as the end of a sentence that starts with "because".</summary>
    public string? Obstacle { get; init; }

    public bool HoldsCheckoutPath { get; init; }

    public IReadOnlyList<string> EmptyPatterns { get; init; } = [];
}
