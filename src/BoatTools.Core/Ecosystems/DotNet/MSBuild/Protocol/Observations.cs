using System.Security.Cryptography;
using System.Text;

namespace BoatTools.MSBuild.Protocol;

/// <summary>All that MSBuild looked at for one answer, apart from the SDK's and the packages' own files.</summary>
internal sealed record Observations
{
    /// <summary>The files that were read, with the hash of each. An empty hash stands for a missing file.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();

    /// <summary>The same for sources that were searched for the names of more sources.</summary>
    public IReadOnlyDictionary<string, string> Scanned { get; init; } = new Dictionary<string, string>();

    /// <summary>The paths that were asked about, with whether each existed.</summary>
    public IReadOnlyDictionary<string, bool> Probes { get; init; } = new Dictionary<string, bool>();

    /// <summary>The folders that were searched, with <see cref="ListingOf"/> each.</summary>
    public IReadOnlyDictionary<string, string> Listings { get; init; } = new Dictionary<string, string>();

    /// <summary>The searches for files outside the project's folder, each as a folder with a pattern.</summary>
    public IReadOnlyList<string> Searches { get; init; } = [];

    /// <summary>The names that the workspace's files and the packages would read from the environment.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The same for the SDK's files, joined by spaces. Most projects have the same ones.</summary>
    public string SdkVariables { get; init; } = "";

    /// <summary>Whether the answer holds only for today, since the year was asked for.</summary>
    public bool ReadsDate { get; init; }

    /// <summary>What was read that cannot be watched, such as the time. The answer then holds for one run.</summary>
    public string? Unwatchable { get; init; }

    /// <summary>Whether a name is that of a tool's state, which comes and goes without changing any project.</summary>
    public static bool IsState(string name) =>
        name is ".git" or ".boat" or ".nuke" or ".fallout" or ".nx" or ".vs" or ".idea" or "TestResults";

    /// <summary>A hash of the names in a folder.</summary>
    public static string ListingOf(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return "";
        }

        var names = new List<string>();
        foreach (var entry in Directory.EnumerateFileSystemEntries(folder))
        {
            var name = Path.GetFileName(entry);
            if (!IsState(name) && !IsOutputOfProjectIn(folder, name))
            {
                names.Add(name);
            }
        }

        names.Sort(StringComparer.Ordinal);
        return Hash(string.Join('/', names));
    }

    public static string Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));

    public static string Hash(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes)).ToLowerInvariant();

    private static bool IsOutputOfProjectIn(string folder, string name) =>
        name is "bin" or "obj" && Directory.EnumerateFiles(folder, "*.*proj").Any();
}
