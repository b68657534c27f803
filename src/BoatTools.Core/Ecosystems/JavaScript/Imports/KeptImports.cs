using System.Text;
using BoatTools.Files;

namespace BoatTools.JavaScript.Imports;

/// <summary>The imports that earlier runs found. If they are damaged or not written, that costs a scan.</summary>
internal sealed class KeptImports(string root, Dictionary<string, SourceFile> known)
{
    // The version must rise when the format changes, and when the scanner would find something else.
    public const string FileName = "imports.v1";

    private const int ChecksumLength = 64;

    public static KeptImports Load(string root)
    {
        var file = Path.Join(root, StateFolder.Name, FileName);
        try
        {
            return new KeptImports(root, File.Exists(file) ? Parse(File.ReadAllBytes(file)) : []);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new KeptImports(root, []);
        }
    }

    public SourceFile? Find(string path, FileStamp stamp) =>
        known.TryGetValue(path, out var source) && source.Stamp == stamp ? source : null;

    /// <summary>Keeps these in place of what was known, if they differ from it.</summary>
    public void Update(SourceFile[] sources)
    {
        var proven = Array.FindAll(sources, source => source.Stamp.IsProof);
        var areKnown = Array.TrueForAll(proven, source => Find(source.Path, source.Stamp) is not null);
        if (areKnown && proven.Length == known.Count)
        {
            return;
        }

        try
        {
            StateFolder.Write(root, "", FileName, stream => Write(stream, proven));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run scans again.
        }
    }

    private static Dictionary<string, SourceFile> Parse(byte[] bytes)
    {
        var sources = new Dictionary<string, SourceFile>();
        var length = bytes.Length - ChecksumLength;
        if (length <= 0 || !bytes.AsSpan(length).SequenceEqual(Checksum(bytes.AsSpan(0, length))))
        {
            return sources;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        while (reader.BaseStream.Position < length)
        {
            var source = ReadSource(reader);
            sources[source.Path] = source;
        }

        return sources;
    }

    private static SourceFile ReadSource(BinaryReader reader)
    {
        var path = reader.ReadString();
        var stamp = new FileStamp(
            FileKind.File,
            Mode: reader.ReadInt32(),
            Size: reader.ReadInt64(),
            Modified: reader.ReadInt64(),
            Changed: reader.ReadInt64(),
            Inode: reader.ReadInt64());
        var specifiers = new string[reader.ReadInt32()];
        for (var index = 0; index < specifiers.Length; index++)
        {
            specifiers[index] = reader.ReadString();
        }

        return new SourceFile(path, specifiers, stamp);
    }

    private static void Write(Stream stream, SourceFile[] sources)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content, TextFile.PlainUtf8);
        foreach (var (path, specifiers, stamp) in sources)
        {
            writer.Write(path);
            writer.Write(stamp.Mode);
            writer.Write(stamp.Size);
            writer.Write(stamp.Modified);
            writer.Write(stamp.Changed);
            writer.Write(stamp.Inode);
            writer.Write(specifiers.Length);
            Array.ForEach(specifiers, writer.Write);
        }

        content.WriteTo(stream);
        stream.Write(Checksum(content.GetBuffer().AsSpan(0, (int)content.Length)));
    }

    private static byte[] Checksum(ReadOnlySpan<byte> content) => Encoding.ASCII.GetBytes(Digest.Of(content));
}
