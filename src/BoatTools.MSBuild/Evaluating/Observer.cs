using System.Collections.Concurrent;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.FileSystem;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Stands between an evaluation and the file system, and notes what is asked.</summary>
internal sealed class Observer : IDirectoryCacheFactory, IDirectoryCache
{
    private readonly DateTime _started = DateTime.UtcNow;
    private readonly Dictionary<string, string> _files = [];
    private readonly Dictionary<string, string> _scanned = [];
    private readonly ConcurrentDictionary<string, bool> _probes = new();
    private readonly ConcurrentDictionary<string, string> _listings = new();
    private readonly ConcurrentDictionary<string, bool> _searches = new();

    /// <inheritdoc cref="Observations.Unwatchable"/>
    public string? Unwatchable { get; set; }

    /// <summary>Notes a file that MSBuild has read, which it does without asking here.</summary>
    public void Read(string file)
    {
        if (_files.ContainsKey(file))
        {
            return;
        }

        _files[file] = HashOf(file);
        var written = File.GetLastWriteTimeUtc(file);
        if (written >= _started && written <= DateTime.UtcNow)
        {
            Unwatchable = $"{file} changed while it was read";
        }
    }

    /// <summary>Notes a source that is searched for the names of more sources.</summary>
    public void Scan(string file) => _scanned[file] = HashOf(file);

    public void List(string folder) => _listings.GetOrAdd(Normal(folder), Observations.ListingOf);

    /// <summary>What was observed, less the paths that do not <paramref name="matter"/>.</summary>
    public Observations Result(Func<string, bool>? matter = null)
    {
        matter ??= _ => true;
        return new Observations
        {
            Files = _files.Where(file => matter(file.Key)).ToDictionary(),
            Scanned = _scanned,
            Probes = _probes.Where(probe => matter(probe.Key) && !_files.ContainsKey(probe.Key)).ToDictionary(),
            Listings = _listings.Where(listing => matter(listing.Key)).ToDictionary(),
            Searches = [.. _searches.Keys.Where(search => matter(Paths.Parent(search))).Order(StringComparer.Ordinal)],
            Unwatchable = Unwatchable,
        };
    }

    public IDirectoryCache GetDirectoryCacheForEvaluation(int evaluationId) => this;

    public bool FileExists(string path) => Probe(path) && File.Exists(path);

    public bool DirectoryExists(string path) => Probe(path) && Directory.Exists(path);

    public IEnumerable<TResult> EnumerateFiles<TResult>(
        string path,
        string pattern,
        FindPredicate predicate,
        FindTransform<TResult> transform)
    {
        List(path);
        _searches.TryAdd(Path.Join(Normal(path), pattern), true);
        return Matching(Directory.Exists(path) ? Directory.GetFiles(path) : [], predicate, transform);
    }

    public IEnumerable<TResult> EnumerateDirectories<TResult>(
        string path,
        string pattern,
        FindPredicate predicate,
        FindTransform<TResult> transform)
    {
        List(path);
        return Matching(Directory.Exists(path) ? Directory.GetDirectories(path) : [], predicate, transform);
    }

    private static string HashOf(string file) => File.Exists(file) ? Observations.Hash(File.ReadAllBytes(file)) : "";

    private static string Normal(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static List<TResult> Matching<TResult>(
        string[] entries,
        FindPredicate predicate,
        FindTransform<TResult> transform)
    {
        var matches = new List<TResult>();
        foreach (var entry in entries)
        {
            var name = Path.GetFileName(entry.AsSpan());
            if (predicate(ref name))
            {
                matches.Add(transform(ref name));
            }
        }

        return matches;
    }

    private bool Probe(string path) => Paths.MayBePath(path) && _probes.GetOrAdd(Normal(path), Path.Exists);
}
