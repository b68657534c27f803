using BoatTools.Files;

namespace BoatTools.JavaScript.Imports;

/// <summary>The imports that earlier runs found. If they are damaged or not written, that costs a scan.</summary>
internal sealed class KeptImports(string root, Dictionary<string, SourceFile> known)
{
    // The version must rise when the format changes, and when the scanner would find something else.
    public const string FileName = "imports.v1";

    public static KeptImports Load(string root)
    {
        var sources = new Dictionary<string, SourceFile>();
        try
        {
            new StampedIndex(root, FileName).Read(
                (path, stamp, reader) => sources[path] = new SourceFile(path, ReadSpecifiers(reader), stamp));
            return new KeptImports(root, sources);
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
            new StampedIndex(root, FileName).Write(writer => Write(writer, proven));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run scans again.
        }
    }

    private static string[] ReadSpecifiers(BinaryReader reader)
    {
        var specifiers = new string[reader.ReadInt32()];
        for (var index = 0; index < specifiers.Length; index++)
        {
            specifiers[index] = reader.ReadString();
        }

        return specifiers;
    }

    private static void Write(BinaryWriter writer, SourceFile[] sources)
    {
        foreach (var (path, specifiers, stamp) in sources)
        {
            StampedIndex.Begin(writer, path, stamp);
            writer.Write(specifiers.Length);
            Array.ForEach(specifiers, writer.Write);
        }
    }
}
