using BoatTools.Files;
using BoatTools.Inputs;

namespace BoatTools.Outputs;

/// <summary>
/// What the runs and hits of one target have written in this checkout, and what its runs have left alone.
/// </summary>
/// <param name="Owned">The files and folders that it wrote, by path, each as it was left.</param>
/// <param name="LeftAlone">The other files that its latest run found among its outputs.</param>
/// <param name="Basis">The <see cref="Footprint.Basis"/> that the outputs were made from.</param>
internal sealed record Ledger(
    IReadOnlyDictionary<string, OutputEntry> Owned,
    IReadOnlySet<string> LeftAlone,
    string Basis)
{
    public static readonly Ledger Empty = new(new Dictionary<string, OutputEntry>(), new HashSet<string>(), "");

    /// <summary>Whether the target wrote this, and nobody has changed it since.</summary>
    public bool Owns(StampedPath found, FileHashes hashes) =>
        Owned.TryGetValue(found.Path, out var entry) && entry.IsOwn && entry.Matches(found, hashes);

    /// <summary>A ledger in which these entries replace all that lay within the outputs.</summary>
    public Ledger With(OutputSet outputs, IEnumerable<OutputEntry> owned, string basis)
    {
        var entries = Owned.Where(entry => !outputs.Contains(entry.Key)).ToDictionary();
        foreach (var entry in owned)
        {
            entries[entry.Path] = entry;
        }

        return this with { Owned = entries, Basis = basis };
    }

    /// <summary>Whether it would be written as the other is.</summary>
    public bool SaysSameAs(Ledger other)
    {
        return Basis == other.Basis
            && LeftAlone.SetEquals(other.LeftAlone)
            && Owned.Count == other.Owned.Count
            && Owned.Values.All(entry => other.Owned.TryGetValue(entry.Path, out var known) && AreAlike(entry, known));

        static bool AreAlike(OutputEntry left, OutputEntry right) =>
            left.Kind == right.Kind
                && left.Role == right.Role
                && left.Size == right.Size
                && left.Content == right.Content;
    }

    public static Ledger Read(BinaryReader reader)
    {
        var basis = reader.ReadString();
        var owned = new Dictionary<string, OutputEntry>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            var (path, kind, role) = (reader.ReadString(), (FileKind)reader.ReadByte(), (OutputRole)reader.ReadByte());
            owned[path] = new OutputEntry(path, kind, Mode: 0, reader.ReadInt64(), reader.ReadString()) { Role = role };
        }

        var leftAlone = new HashSet<string>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            leftAlone.Add(reader.ReadString());
        }

        return new Ledger(owned, leftAlone, basis);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Basis);
        writer.Write(Owned.Count);
        foreach (var entry in Owned.Values)
        {
            writer.Write(entry.Path);
            writer.Write((byte)entry.Kind);
            writer.Write((byte)entry.Role);
            writer.Write(entry.Size);
            writer.Write(entry.Content);
        }

        writer.Write(LeftAlone.Count);
        foreach (var path in LeftAlone)
        {
            writer.Write(path);
        }
    }
}
