using System.Globalization;
using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>
/// The folder of cache entries, one file for each key. Entries appear by a rename and never change, so any number of
/// builds can share the folder without a lock.
/// </summary>
internal sealed class LocalStore(string root, IReadOnlyDictionary<string, string> environment)
{
    public const string Extension = ".boat.tgz";
    private const long DefaultLimit = 10L << 30;

    private readonly string? _elsewhere =
        environment.GetValueOrDefault("BOAT_CACHE_DIRECTORY") is { Length: > 0 } folder
            ? Path.GetFullPath(folder, root)
            : null;

    private string Folder => _elsewhere ?? Path.Join(root, StateFolder.Name, "cache");

    /// <summary>The size limit in bytes; 0 means none.</summary>
    public static long Limit(WorkspaceSettings settings, IReadOnlyDictionary<string, string> environment, Faults faults)
    {
        var variable = Array.Find(["BOAT_MAX_CACHE_SIZE", "NX_MAX_CACHE_SIZE"], environment.ContainsKey);
        var text = variable is null ? settings.Json["maxCacheSize"]?.ToText() : environment[variable];
        if (string.IsNullOrEmpty(text))
        {
            return DefaultLimit;
        }

        var size = Regex.Match(text, @"^\s*([0-9]{1,12}(\.[0-9]+)?)\s*([KMG]?)B?\s*$", RegexOptions.IgnoreCase);
        if (!size.Success)
        {
            var origin = variable is null ? settings.Json["maxCacheSize"].Origin() : new Origin(variable);
            faults.Add(origin, "The cache's size must be a number with B, KB, MB or GB.");
            return DefaultLimit;
        }

        var unit = size.Groups[3].Value.ToUpperInvariant() switch
        {
            "K" => 1 << 10,
            "M" => 1 << 20,
            "G" => 1 << 30,
            _ => 1,
        };
        return (long)(double.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture) * unit);
    }

    public string PathOf(string key) => Path.Join(Folder, key + Extension);

    /// <summary>The entry's file, or null. Its time of last write notes its last use.</summary>
    public string? Find(string key)
    {
        var stamp = FileStamp.Of(PathOf(key));
        if (stamp.Kind == FileKind.File && FileStamp.Now - stamp.Modified > 1_000_000_000)
        {
            try
            {
                File.SetLastWriteTimeUtc(PathOf(key), DateTime.UtcNow);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A read-only cache still serves.
            }
        }

        return stamp.Kind == FileKind.File ? PathOf(key) : null;
    }

    public StagedFile Stage() =>
        new(_elsewhere is null ? StateFolder.Create(root, "cache") : Directory.CreateDirectory(_elsewhere).FullName);

    /// <summary>The entries, the most recently used first.</summary>
    public List<FileInfo> Entries()
    {
        var folder = new DirectoryInfo(Folder);
        List<FileInfo> files = folder.Exists ? [.. folder.GetFiles($"*{Extension}").Where(file => file.Exists)] : [];
        files.Sort((one, other) => other.LastWriteTimeUtc.CompareTo(one.LastWriteTimeUtc));
        return files;
    }

    /// <summary>Deletes the entries that were used longest ago, until the rest fit. Returns the bytes freed.</summary>
    public long Shrink(long limit)
    {
        StagedFile.Sweep(Folder);
        StagedFile.Sweep(Path.Join(root, StateFolder.Name, StagedFile.Folder));
        long kept = 0, freed = 0;
        foreach (var file in Entries())
        {
            var size = file.Length;
            if (kept + size <= limit)
            {
                kept += size;
                continue;
            }

            // One entry that could never fit does not take the others with it.
            if (size <= limit)
            {
                kept = limit;
            }

            freed += size;
            Patiently.Delete(file.FullName);
        }

        return freed;
    }
}
