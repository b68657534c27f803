using System.ComponentModel;
using BoatTools.Files;

namespace BoatTools.Executors;

/// <summary><c>files:copy</c>: a file, or the matching files of a folder, whether git ignores them or not.</summary>
internal sealed class CopyExecutor : Executor<CopyExecutor.CopyOptions>
{
    protected override Task<ExecutorResult> ExecuteAsync(CopyOptions options, ExecutorContext context)
    {
        var copies = Copies(options, context.FullPath(options.From), context.FullPath(options.To));
        for (var index = 0; index < copies.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.ReportProgress(index, copies.Count);
            Copy(copies[index].Source, copies[index].Destination);
        }

        context.Log.Information($"Copied {copies.Count} {(copies.Count == 1 ? "file" : "files")} to {options.To}.");
        return Task.FromResult(ExecutorResult.Success);
    }

    private static List<(string Source, string Destination)> Copies(CopyOptions options, string from, string to)
    {
        if (File.Exists(from))
        {
            var intoFolder = options.To.EndsWith('/') || Directory.Exists(to);
            return [(from, intoFolder ? Path.Join(to, Path.GetFileName(from)) : to)];
        }

        if (!Directory.Exists(from))
        {
            throw new BoatException($"'{options.From}' does not exist.");
        }

        var paths = Matching(options, from, WorkspacePath.From(from, to));
        return paths.ConvertAll(path => (Path.Join(from, path), Path.Join(to, path)));
    }

    // A destination inside the source must not be copied into itself.
    private static List<string> Matching(CopyOptions options, string from, string destination)
    {
        var included = options.Include.Select(Read).ToList();
        var excluded = options.Exclude.Select(Read).ToList();
        var start = from + Path.DirectorySeparatorChar;
        var files = FolderScan.Under(start, WorkspacePath.Root, folder => folder != destination)
            .Where(found => found.Stamp.Kind is FileKind.File or FileKind.Link);
        return [.. files.Select(file => file.Path).Where(IsWanted)];

        Glob Read(string pattern) => new Glob(Backslashes.AsSeparators(pattern)).For(from);

        bool IsWanted(string path) =>
            included.Exists(glob => glob.Covers(path)) && !excluded.Exists(glob => glob.Covers(path));
    }

    private static void Copy(string source, string destination)
    {
        var parent = Path.GetDirectoryName(destination);
        ArgumentNullException.ThrowIfNull(parent);
        var folder = Directory.CreateDirectory(parent).FullName;
        using var staged = new StagedFile(folder);
        if (new FileInfo(source).LinkTarget is { } target)
        {
            Patiently.Delete(destination);
            File.CreateSymbolicLink(destination, target);
            return;
        }

        File.Copy(source, staged.Path);
        staged.MoveTo(destination);
    }

    internal sealed record CopyOptions
    {
        [Description("A file or a folder, from the workspace root.")]
        public required string From { get; init; }

        [Description("Where it goes. For a single file, a final slash makes this a folder.")]
        public required string To { get; init; }

        [Description("Globs for the files to copy, from the source folder.")]
        public IReadOnlyList<string> Include { get; init; } = ["**/*"];

        [Description("Globs for the files to leave out.")]
        public IReadOnlyList<string> Exclude { get; init; } = [];
    }
}
