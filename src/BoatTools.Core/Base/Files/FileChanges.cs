using System.Diagnostics;

namespace BoatTools.Files;

/// <summary>
/// Notices changes to the content of the files that git does not ignore. It polls, since the system's own watchers take
/// in installed packages, run out of handles, and miss changes in containers and on shares.
/// </summary>
internal sealed class FileChanges
{
    private const int RestPerScan = 4;

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(250);

    private readonly FileHashes _hashes;
    private readonly IWorkspaceFiles _files;
    private Dictionary<string, string> _seen;

    public FileChanges(IWorkspaceFiles files)
    {
        _files = files;
        _hashes = new FileHashes(files.Root);
        _seen = Scan();
    }

    /// <summary>What has changed since the last call of <see cref="Next"/>, without waiting.</summary>
    public List<string> Peek() => [.. Between(_seen, Scan())];

    /// <summary>Takes these files as they are now for unchanged.</summary>
    public void Accept(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            _seen.Remove(path);
            if (Path.Exists(Path.Join(_hashes.Root, path)))
            {
                _seen[path] = Describe(path);
            }
        }
    }

    /// <summary>
    /// Waits for changes since the last call, and then until they have settled. Null once it is stopped.
    /// </summary>
    public List<string>? Next(Func<string, bool> ignores, CancellationToken stop)
    {
        var previous = _seen;
        var rest = Quiet;
        while (!stop.WaitHandle.WaitOne(rest))
        {
            var started = Stopwatch.GetTimestamp();
            var now = Scan();
            rest = Quiet + (Stopwatch.GetElapsedTime(started) * RestPerScan);
            var hasSettled = Between(previous, now).All(ignores);
            var changed = hasSettled ? Between(_seen, now).Where(path => !ignores(path)).ToList() : [];
            if (changed.Count > 0)
            {
                _seen = now;
                return changed;
            }

            previous = now;
        }

        return null;
    }

    private static IEnumerable<string> Between(Dictionary<string, string> before, Dictionary<string, string> after) =>
        after.Keys.Union(before.Keys).Where(path => before.GetValueOrDefault(path) != after.GetValueOrDefault(path));

    private Dictionary<string, string> Scan() => _files.Walk().List().ToDictionary(path => path, Describe);

    private string Describe(string path)
    {
        try
        {
            var fullPath = Path.Join(_hashes.Root, path);
            var stamp = FileStamp.Of(fullPath);
            if (stamp.Kind == FileKind.File)
            {
                return _hashes.Of(path, stamp);
            }

            return new FileInfo(fullPath).LinkTarget ?? "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An editor is replacing it just now.
            return "";
        }
    }
}
