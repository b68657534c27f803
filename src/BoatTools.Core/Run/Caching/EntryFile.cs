using System.Buffers;
using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>
/// A cache entry on disk or on a server: a gzipped tar whose first member is the manifest and whose others are the
/// contents of the output files. Each member is named by the format's version and its own hash, so a name is never used
/// as a path, and any damage shows.
/// </summary>
internal sealed class EntryFile : IDisposable
{
    public const string Format = "v2";

    private const int LargestManifest = 128 << 20;
    private const int WorthCompressing = 256 << 10;

    private readonly TarReader _reader;

    /// <exception cref="InvalidDataException">The entry is damaged, or of another version.</exception>
    public EntryFile(string path)
        : this(OpenShared(path))
    {
    }

    /// <inheritdoc cref="EntryFile(string)"/>
    public EntryFile(Stream source)
    {
        _reader = new TarReader(new GZipStream(source, CompressionMode.Decompress));
        try
        {
            if (Next() is not { Length: < LargestManifest } first)
            {
                throw new InvalidDataException("It has no manifest.");
            }

            using var content = new MemoryStream();
            Copy(first, content);
            Manifest = ManifestJson.Read(content.ToArray());
        }
        catch
        {
            _reader.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; }

    public static void Write(Stream destination, Manifest manifest, string root)
    {
        var size = Contents(manifest).Sum(file => file.Size);
        var level = size < WorthCompressing ? CompressionLevel.NoCompression : CompressionLevel.Fastest;
        using var writer = new TarWriter(new GZipStream(destination, level, leaveOpen: true), TarEntryFormat.Gnu);
        var bytes = ManifestJson.Write(manifest);
        writer.WriteEntry(Member(Digest.Of(bytes), new MemoryStream(bytes)));
        foreach (var file in Contents(manifest))
        {
            using var content = OpenShared(Path.Join(root, file.Path));
            writer.WriteEntry(Member(file.Content, content));
        }
    }

    /// <summary>
    /// Reads and checks all contents. <paramref name="open"/> gives the place for each hash, or null for none.
    /// </summary>
    public void ReadContents(Func<string, Stream?> open)
    {
        foreach (var file in Contents(Manifest))
        {
            var member = Next();
            if (member is null || member.Name != $"{Format}/{file.Content}" || member.Length != file.Size)
            {
                throw new InvalidDataException("A file is missing from it.");
            }

            using var destination = open(file.Content) ?? Stream.Null;
            Copy(member, destination);
        }

        if (Next() is not null)
        {
            throw new InvalidDataException("It holds more than its manifest lists.");
        }
    }

    public void Dispose() => _reader.Dispose();

    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static IEnumerable<OutputEntry> Contents(Manifest manifest) => manifest.Outputs
        .Where(output => output is { Kind: FileKind.File, Role: OutputRole.Written or OutputRole.Rewritten })
        .DistinctBy(output => output.Content);

    private static GnuTarEntry Member(string hash, Stream content) =>
        new(TarEntryType.RegularFile, $"{Format}/{hash}") { DataStream = content };

    private TarEntry? Next()
    {
        try
        {
            return _reader.GetNextEntry();
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException or OverflowException
            or ArgumentException or InvalidOperationException or NotSupportedException)
        {
            throw new InvalidDataException("It is no whole archive.", error);
        }
    }

    private static void Copy(TarEntry member, Stream destination)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        while (member.DataStream?.Read(buffer) is { } count and > 0)
        {
            hash.AppendData(buffer, 0, count);
            destination.Write(buffer, 0, count);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        if (member.Name != $"{Format}/{Digest.Hex(hash.GetHashAndReset())}")
        {
            throw new InvalidDataException("Its content does not match its hash.");
        }
    }
}
