using System.Collections.Concurrent;

namespace BoatTools.Files;

/// <summary>
/// Asks the file system whether it tells names apart by their case. The operating system does not say: Windows has
/// folders that do, and Linux has mounts that do not.
/// </summary>
internal static class LetterCase
{
    private static readonly ConcurrentDictionary<string, bool> Known = new();

    public static bool IsIgnoredIn(string folder) => Known.GetOrAdd(folder, Probe);

    public static StringComparison Comparison(bool ignoresCase) =>
        ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>Compares the paths in a folder as its file system does.</summary>
    public static StringComparer ComparerFor(string folder) =>
        StringComparer.FromComparison(Comparison(IsIgnoredIn(folder)));

    private static bool Probe(string folder)
    {
        var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        foreach (var entry in entries.Where(Path.Exists))
        {
            var other = Path.Join(folder, string.Concat(Path.GetFileName(entry).Select(Flip)));
            if (other != entry)
            {
                return Path.Exists(other) && !entries.Contains(other);
            }
        }

        return !OperatingSystem.IsLinux();
    }

    private static char Flip(char letter) => char.IsAsciiLetter(letter) ? (char)(letter ^ 0x20) : letter;
}
