using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.JavaScript.Imports;

/// <summary>Scans the JavaScript and TypeScript, except for files whose stamps prove them unchanged.</summary>
internal static class SourceFiles
{
    public static bool IsSource(string path) =>
        Path.GetExtension(path.AsSpan())
            is ".ts" or ".tsx" or ".mts" or ".cts" or ".js" or ".jsx" or ".mjs" or ".cjs" or ".vue";

    public static SourceFile[] Read(IWorkspaceFiles files, Faults faults)
    {
        var paths = files.Paths.Where(IsSource).ToList();
        return paths.Count == 0 ? [] : Read(files, paths, faults);
    }

    /// <summary>Changes whenever an edit of the sources could change an edge, however imports are resolved.</summary>
    public static string Fingerprint(IWorkspaceFiles files)
    {
        var imports = Read(files, new Faults())
            .SelectMany(file => file.Specifiers, (file, name) => $"{WorkspacePath.Parent(file.Path)}\n{name}");
        return Digest.Of(imports.Distinct().Order(StringComparer.Ordinal));
    }

    private static SourceFile[] Read(IWorkspaceFiles files, List<string> paths, Faults faults)
    {
        var sources = new SourceFile[paths.Count];
        if (!files.AreOnDisk(IsSource))
        {
            Parallel.For(0, paths.Count, index => sources[index] = Scan(files, paths[index], default, faults));
            return sources;
        }

        var kept = KeptImports.Load(files.Root);
        Parallel.For(0, paths.Count, index => sources[index] = ScanIfChanged(files, paths[index], kept, faults));
        kept.Update(sources);
        return sources;
    }

    private static SourceFile ScanIfChanged(IWorkspaceFiles files, string path, KeptImports kept, Faults faults)
    {
        var stamp = FileStamp.Of(Path.Join(files.Root, path));
        if (stamp.Kind != FileKind.File)
        {
            return new SourceFile(path, []);
        }

        return kept.Find(path, stamp) ?? Scan(files, path, stamp.IsSettledAt(FileStamp.Now) ? stamp : default, faults);
    }

    private static SourceFile Scan(IWorkspaceFiles files, string path, FileStamp stamp, Faults faults)
    {
        try
        {
            return new SourceFile(path, ImportScanner.Scan(path, files.ReadBytes(path) ?? []), stamp);
        }
        catch (BoatException error)
        {
            faults.Warn(new Origin(path), $"This file's imports make no edges. {error.Faults[0].Message}");
            return new SourceFile(path, []);
        }
    }
}
