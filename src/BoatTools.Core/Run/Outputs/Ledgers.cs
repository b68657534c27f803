using System.Collections.Concurrent;
using System.Text;
using BoatTools.Files;

namespace BoatTools.Outputs;

/// <summary>
/// The ledgers of a checkout, one file each. Without one, a hit deletes nothing and may have to give way to a run.
/// </summary>
internal sealed class Ledgers(FileHashes hashes)
{
    private const string Folder = "outputs";
    private const string Extension = ".v1";

    private readonly object _loading = new();
    private ConcurrentDictionary<string, ConcurrentDictionary<string, OutputEntry>>? _ownersByPath;

    /// <summary>Reads it anew, since another build may have written it.</summary>
    public Ledger Of(string owner) => Read(Path.Join(hashes.Root, StateFolder.Name, Folder, FileName(owner)));

    public void Save(string owner, Ledger ledger)
    {
        StateFolder.Write(hashes.Root, Folder, FileName(owner), stream =>
        {
            using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
            ledger.Write(writer);
        });
        lock (_loading)
        {
            Index(FileName(owner), ledger);
        }
    }

    /// <summary>Whether another target wrote this, and nobody has changed it since.</summary>
    public bool IsAnothers(StampedPath found, string owner)
    {
        var own = FileName(owner);
        return OwnersByPath().TryGetValue(found.Path, out var owners)
            && owners.Any(other => other.Key != own && other.Value.Matches(found, hashes));
    }

    private static string FileName(string owner) => Digest.Of(owner)[..32] + Extension;

    private static Ledger Read(string file)
    {
        try
        {
            using var reader = File.Exists(file) ? new BinaryReader(new MemoryStream(File.ReadAllBytes(file))) : null;
            return reader is null ? Ledger.Empty : Ledger.Read(reader);
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            return Ledger.Empty;
        }
    }

    // Only a step that shares its outputs' place with others needs all ledgers.
    private ConcurrentDictionary<string, ConcurrentDictionary<string, OutputEntry>> OwnersByPath()
    {
        lock (_loading)
        {
            if (_ownersByPath is null)
            {
                _ownersByPath = new();
                var folder = Path.Join(hashes.Root, StateFolder.Name, Folder);
                foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, $"*{Extension}") : [])
                {
                    Index(Path.GetFileName(file), Read(file));
                }
            }

            return _ownersByPath;
        }
    }

    private void Index(string fileName, Ledger ledger)
    {
        foreach (var entry in _ownersByPath is null ? [] : ledger.Owned.Values)
        {
            _ownersByPath?.GetOrAdd(entry.Path, _ => new())[fileName] = entry;
        }
    }
}
