using System.Collections.Concurrent;
using System.Text;

namespace BoatTools.Files;

/// <summary>
/// Hashes the workspace's files, and reads none again whose stamp proves that it is unchanged. Where stamps are such
/// proof, what is known is kept from run to run.
/// </summary>
internal sealed class FileHashes(string root, string indexName = "file-hashes.v1")
{
    private const int ChecksumLength = 64;

    private readonly Lazy<ConcurrentDictionary<string, Known>> _known = new(
        () => ReadIndex(Path.Join(root, StateFolder.Name, indexName)));
    private bool _hasNews;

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
            _hasNews |= stamp.IsProof;
        }

        return hash;
    }

    /// <summary>Other code has run, and may have changed a file without changing its size or time.</summary>
    public void ForgetUnproven()
    {
        if (!OperatingSystem.IsLinux() && _known.IsValueCreated)
        {
            _known.Value.Clear();
        }
    }

    public void Save()
    {
        if (!_hasNews)
        {
            return;
        }

        // Entries of deleted files would pile up, so each rewrite checks a part of the old ones.
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        foreach (var (path, known) in _known.Value)
        {
            if (known.Stamp.IsProof
                && (known.IsNew || Random.Shared.Next(16) > 0 || File.Exists(Path.Combine(root, path))))
            {
                writer.Write(path);
                writer.Write(known.Hash);
                writer.Write(known.Stamp.Mode);
                writer.Write(known.Stamp.Size);
                writer.Write(known.Stamp.Modified);
                writer.Write(known.Stamp.Changed);
                writer.Write(known.Stamp.Inode);
            }
        }

        var checksum = Digest.Of(content.GetBuffer().AsSpan(0, (int)content.Length));
        writer.Write(Encoding.ASCII.GetBytes(checksum));
        using var file = new StagedFile(StateFolder.Create(root, StagedFile.Folder));
        file.Write(content.WriteTo);
        file.MoveTo(Path.Join(root, StateFolder.Name, indexName));
        _hasNews = false;
    }

    private static ConcurrentDictionary<string, Known> ReadIndex(string file)
    {
        var bytes = File.Exists(file) ? File.ReadAllBytes(file) : [];
        var length = bytes.Length - ChecksumLength;
        var known = new ConcurrentDictionary<string, Known>(Environment.ProcessorCount, Math.Max(1024, length / 100));
        var isIntact = length > 0
            && Digest.Of(bytes.AsSpan(0, length)) == Encoding.ASCII.GetString(bytes, length, ChecksumLength);
        if (isIntact)
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
            while (reader.BaseStream.Position < length)
            {
                var path = reader.ReadString();
                var hash = reader.ReadString();
                var stamp = new FileStamp(
                    FileKind.File,
                    Mode: reader.ReadInt32(),
                    Size: reader.ReadInt64(),
                    Modified: reader.ReadInt64(),
                    Changed: reader.ReadInt64(),
                    Inode: reader.ReadInt64());
                known[path] = new Known(stamp, hash);
            }
        }

        return known;
    }

    private sealed record Known(FileStamp Stamp, string Hash)
    {
        public bool IsNew { get; init; }
    }
}
