using System.Collections.Concurrent;

namespace BoatTools.Files;

/// <summary>
/// Hashes the workspace's files, and reads none again whose stamp proves that it is unchanged. Where stamps are such
/// proof, what is known is kept from run to run.
/// </summary>
internal sealed class FileHashes(string root, string indexName = "file-hashes.v2")
{
    private readonly Lazy<ConcurrentDictionary<string, Known>> _known = new(
        () => Read(new StampedIndex(root, indexName)));
    private bool _hasNews;
    private volatile bool _hasUnproven;

    public string Root => root;

    /// <summary>Reads what is kept now, rather than when the first hash is asked for.</summary>
    public void Load() => _ = _known.Value;

    /// <summary>The hash of what a path leads to now; empty when that is no file.</summary>
    public string Of(string path)
    {
        var fullPath = Path.Combine(root, path);
        var stamp = FileStamp.Of(fullPath);
        if (stamp.Kind == FileKind.Link)
        {
            return File.ResolveLinkTarget(fullPath, returnFinalTarget: true) is { Exists: true } file
                ? Of(file.FullName)
                : "";
        }

        return stamp.Kind == FileKind.File ? Of(path, stamp) : "";
    }

    public string Of(string path, FileStamp stamp)
    {
        if (_known.Value.TryGetValue(path, out var known) && known.Stamp == stamp)
        {
            return known.Hash;
        }

        var readAt = FileStamp.Now;
        var hash = Digest.OfFile(Path.Combine(root, path));
        if (stamp.IsSettledAt(readAt))
        {
            _known.Value[path] = new Known(stamp, hash) { IsNew = true };
            if (stamp.IsProof)
            {
                _hasNews = true;
            }
            else
            {
                _hasUnproven = true;
            }
        }

        return hash;
    }

    /// <summary>Other code has run, and may have changed a file without changing its size or time.</summary>
    public void ForgetUnproven()
    {
        if (!_hasUnproven)
        {
            return;
        }

        _hasUnproven = false;
        foreach (var (path, known) in _known.Value)
        {
            if (!known.Stamp.IsProof)
            {
                _known.Value.TryRemove(path, out _);
            }
        }
    }

    public void Save()
    {
        if (_hasNews)
        {
            new StampedIndex(root, indexName).Write(WriteAll);
            _hasNews = false;
        }
    }

    private static ConcurrentDictionary<string, Known> Read(StampedIndex index)
    {
        var capacity = Math.Max(1024, index.EstimatedCount);
        var known = new ConcurrentDictionary<string, Known>(Environment.ProcessorCount, capacity);
        index.Read((path, stamp, reader) => known[path] = new Known(stamp, reader.ReadString()));
        return known;
    }

    private void WriteAll(BinaryWriter writer)
    {
        foreach (var (path, known) in _known.Value)
        {
            // Entries of deleted files would pile up, so each rewrite checks a part of the old ones.
            var mayExist = known.IsNew || Random.Shared.Next(16) > 0 || File.Exists(Path.Combine(root, path));
            if (known.Stamp.IsProof && mayExist)
            {
                StampedIndex.Begin(writer, path, known.Stamp);
                writer.Write(known.Hash);
            }
        }
    }

    private sealed record Known(FileStamp Stamp, string Hash)
    {
        public bool IsNew { get; init; }
    }
}
