using System.ComponentModel;
using BoatTools.Files;

namespace BoatTools.Executors;

/// <summary><c>files:copy</c>: a file, or the matching files of a folder, whether git ignores them or not.</summary>
internal sealed class CopyExecutor : Executor<CopyExecutor.CopyOptions>
{
    protected override Task<ExecutorResult> ExecuteAsync(CopyOptions options, ExecutorContext context)
    {
        var (from, to) = (context.FullPath(options.From), context.FullPath(options.To));
        var copies = File.Exists(from) ? [(from, options.To.EndsWith('/') || Directory.Exists(to) ? Path.Join(to, Path.GetFileName(from)) : to)]
            : Directory.Exists(from) ? Matching(options, from, WorkspacePath.From(from, to)).ConvertAll(path => (Path.Join(from, path), Path.Join(to, path)))
            : throw new BoatException($"'{options.From}' does not exist.");
        foreach (var (index, (source, destination)) in copies.Select((copy, index) => (index, copy)))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.ReportProgress(index, copies.Count);
            Copy(source, destination);
        }

        context.Log.Information($"Copied {copies.Count} {(copies.Count == 1 ? "file" : "files")} to {options.To}.");
        return Task.FromResult(ExecutorResult.Success);
    }

    // A destination inside the source must not be copied into itself.
    private static List<string> Matching(CopyOptions options, string from, string destination)
    {
        var (included, excluded) = (options.Include.Select(pattern => new Glob(pattern)).ToList(), options.Exclude.Select(pattern => new Glob(pattern)).ToList());
        return [.. FolderScan.Under(from + Path.DirectorySeparatorChar, WorkspacePath.Root, folder => folder != destination).Where(found => found.Stamp.Kind is FileKind.File or FileKind.Link)
            .Select(found => found.Path).Where(path => included.Exists(glob => glob.Covers(path)) && !excluded.Exists(glob => glob.Covers(path)))];
    }

    private static void Copy(string source, string destination)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!).FullName;
        using var staged = new StagedFile(folder);
        if (new FileInfo(source).LinkTarget is { } target)
        {
            File.Delete(destination);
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
