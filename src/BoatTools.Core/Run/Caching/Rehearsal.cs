using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>
/// The first cache entry of a process costs as much as a hundred more, since the libraries for hashes, archives and
/// JSON must be loaded and compiled. This pays that on another core, with an entry in memory.
/// </summary>
internal static class Rehearsal
{
    private static int _calls;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Increment(ref _calls) == 1)
        {
            _ = Task.Run(WriteAndRead);
        }
    }

    private static void WriteAndRead()
    {
        OutputEntry[] outputs = [new("folder", FileKind.Folder, Mode: 0, Size: 0, Content: "")];
        using var content = new MemoryStream();
        EntryFile.Write(
            content,
            new Manifest("key", "step", outputs, [new(OutputKind.StandardOutput, "\n")]),
            root: "");
        content.Position = 0;
        using var entry = new EntryFile(content);
    }
}
