using System.IO.Compression;

namespace BoatTools.Files;

/// <summary>Writes a zip archive whose bytes follow from the files' names and contents alone.</summary>
internal static class ReproducibleZip
{
    private const int PlainFile = 0b1000_000_110_100_100;
    private const int Program = 0b1000_000_111_101_101;

    private static readonly DateTimeOffset Time = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream destination, string folder, IEnumerable<string> files)
    {
        using var archive = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            using var content = File.OpenRead(Path.Join(folder, file));
            var entry = archive.CreateEntry(file, CompressionLevel.Optimal);
            entry.LastWriteTime = Time;
            entry.ExternalAttributes = (IsProgram(content) ? Program : PlainFile) << 16;
            using var member = entry.Open();
            content.CopyTo(member);
        }
    }

    // The mode on disk depends on the machine, and a program for Linux may have been published on Windows.
    private static bool IsProgram(FileStream content)
    {
        Span<byte> start = stackalloc byte[4];
        content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        content.Position = 0;
        var isElf = start is [0x7F, (byte)'E', (byte)'L', (byte)'F'];
        var isMachO = start is [0xCF, 0xFA, 0xED, 0xFE] or [0xCA, 0xFE, 0xBA, 0xBE];
        return isElf || isMachO || start.StartsWith("#!"u8);
    }
}
