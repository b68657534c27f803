namespace BoatTools.Files;

/// <summary>Lists what lies at and below a path, ignored by git or not. Links are listed and never followed.</summary>
internal static class FolderScan
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <param name="root">The workspace root.</param>
    /// <param name="start">A workspace path.</param>
    /// <param name="enters">Whether to look into a folder.</param>
    public static IEnumerable<StampedPath> Under(string root, string start, Func<string, bool> enters)
    {
        var pending = new Stack<string>([start]);
        while (pending.TryPop(out var path))
        {
            var stamp = FileStamp.IsMisnamed(root, path)
                ? default(FileStamp) with { Kind = FileKind.Other }
                : FileStamp.Of(Path.Combine(root, path));

            // A host writes its log while the step runs.
            var isState = WorkspacePath.Name(path) is ".git" or StateFolder.Name
                || (path != start && WorkspacePath.Name(path) is ".nuke" or ".fallout");
            if (stamp.Kind == FileKind.None || isState)
            {
                continue;
            }

            yield return new StampedPath(path, stamp);
            if (stamp.Kind != FileKind.Folder || !enters(path))
            {
                continue;
            }

            foreach (var child in Directory.GetFileSystemEntries(Path.Combine(root, path), "*", Everything))
            {
                var name = Path.GetFileName(child);
                pending.Push(path == WorkspacePath.Root ? name : $"{path}/{name}");
            }
        }
    }
}

/// <summary>A workspace path with what was found there.</summary>
internal sealed record StampedPath(string Path, FileStamp Stamp);
