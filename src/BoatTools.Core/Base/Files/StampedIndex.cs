using System.Text;

namespace BoatTools.Files;

/// <summary>
/// A file in the state folder that keeps something about each of many files, with the stamp that it holds for. One
/// that is damaged is read as empty.
/// </summary>
internal sealed class StampedIndex(string root, string name)
{
    private const int ChecksumLength = 64;

    /// <summary>Roughly how many files it tells of.</summary>
    public int EstimatedCount => (int)(FileStamp.Of(FullPath).Size / 100);

    private string FullPath => Path.Join(root, StateFolder.Name, name);

    /// <summary>Gives each file to <paramref name="readRest"/>, which must read what was written for it.</summary>
    public void Read(Action<string, FileStamp, BinaryReader> readRest)
    {
        var bytes = File.Exists(FullPath) ? File.ReadAllBytes(FullPath) : [];
        var length = bytes.Length - ChecksumLength;
        if (length <= 0 || !bytes.AsSpan(length).SequenceEqual(Checksum(bytes.AsSpan(0, length))))
        {
            return;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        while (reader.BaseStream.Position < length)
        {
            var path = reader.ReadString();
            var stamp = new FileStamp(
                FileKind.File,
                Mode: reader.ReadInt32(),
                Size: reader.ReadInt64(),
                Modified: reader.ReadInt64(),
                Changed: reader.ReadInt64(),
                Inode: reader.ReadInt64());
            readRest(path, stamp, reader);
        }
    }

    /// <summary>Replaces the file. <paramref name="writeAll"/> starts each entry with <see cref="Begin"/>.</summary>
    public void Write(Action<BinaryWriter> writeAll)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content, TextFile.PlainUtf8);
        writeAll(writer);
        writer.Write(Checksum(content.GetBuffer().AsSpan(0, (int)content.Length)));

        using var file = new StagedFile(StateFolder.Create(root, StagedFile.Folder));
        file.Write(content.WriteTo);
        file.MoveTo(FullPath);
    }

    public static void Begin(BinaryWriter writer, string path, FileStamp stamp)
    {
        writer.Write(path);
        writer.Write(stamp.Mode);
        writer.Write(stamp.Size);
        writer.Write(stamp.Modified);
        writer.Write(stamp.Changed);
        writer.Write(stamp.Inode);
    }

    private static byte[] Checksum(ReadOnlySpan<byte> content) => Encoding.ASCII.GetBytes(Digest.Of(content));
}
