using BoatTools.Diagnostics;

namespace BoatTools.Caching;

/// <summary>Explains a miss by the latest entry of the same step.</summary>
internal sealed class MissReasons
{
    private const int NamedChanges = 5;

    private readonly Lazy<Dictionary<string, string>> _lastInputs;

    public MissReasons(LocalStore local) => _lastInputs = new(() => ReadLastInputs(local));

    public string Explain(CacheKey key)
    {
        if (!_lastInputs.Value.TryGetValue(key.Step, out var summary))
        {
            return "it holds no earlier run of this target";
        }

        var changes = key.ChangesSince(summary).ToList();
        var named = Spelling.FirstFew(changes, NamedChanges);
        return changes.Count switch
        {
            0 => "its entry is gone, or serves another checkout",
            > NamedChanges => $"{named} inputs changed",
            _ => $"{named} changed",
        };
    }

    private static Dictionary<string, string> ReadLastInputs(LocalStore local)
    {
        var summaries = new Dictionary<string, string>();
        foreach (var file in local.Entries())
        {
            try
            {
                using var entry = new EntryFile(file.FullName);
                summaries.TryAdd(entry.Manifest.Step, entry.Manifest.Inputs);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                // A damaged entry explains nothing, nor does one of another version.
            }
        }

        return summaries;
    }
}
