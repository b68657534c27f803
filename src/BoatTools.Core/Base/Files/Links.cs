namespace BoatTools.Files;

/// <summary>Symbolic links among a workspace's paths.</summary>
internal static class Links
{
    private const int MostHops = 40;

    /// <summary>
    /// The workspace path that a link names, with the links on the way to its folder followed. It may be a link itself.
    /// </summary>
    public static string Resolve(string root, string link)
    {
        var target = TargetOf(root, InRealFolder(root, link));
        return WorkspacePath.Escapes(target) ? target : InRealFolder(root, target);
    }

    /// <summary>
    /// A full path to a folder, with every link on the way followed. Programs that run there see this path.
    /// </summary>
    public static string RealFolder(string folder)
    {
        var top = Path.GetPathRoot(folder) ?? "";
        return Path.GetFullPath(Path.Combine(top, Real(top, WorkspacePath.From(top, folder))));
    }

    /// <summary>The link nearest to the root among a path and its parents, or null.</summary>
    public static string? FirstOnTheWay(string root, string path)
    {
        var parts = WorkspacePath.Ancestry(path).SkipLast(1);
        return parts.LastOrDefault(part => FileStamp.Of(Path.Join(root, part)).Kind == FileKind.Link);
    }

    /// <summary>
    /// Whether this user may make links in a workspace. On Windows that takes a right which few have.
    /// </summary>
    public static bool CanBeMadeIn(string root)
    {
        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        using var trial = new StagedFile(StateFolder.Create(root, StagedFile.Folder));
        try
        {
            File.CreateSymbolicLink(trial.Path, Path.Join("..", ".gitignore"));
            return FileStamp.Of(trial.Path).Kind == FileKind.Link;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string InRealFolder(string root, string path) =>
        WorkspacePath.Combine(Real(root, WorkspacePath.Parent(path)), WorkspacePath.Name(path));

    private static string TargetOf(string root, string link)
    {
        var target = new FileInfo(Path.Combine(root, link)).LinkTarget ?? "";
        return Path.IsPathRooted(target)
            ? WorkspacePath.From(root, target)
            : WorkspacePath.Combine(WorkspacePath.Parent(link), target);
    }

    private static string Real(string root, string folder)
    {
        for (var hops = 0; hops < MostHops && !WorkspacePath.Escapes(folder); hops++)
        {
            var link = FirstOnTheWay(root, folder);
            if (link is null)
            {
                break;
            }

            folder = WorkspacePath.Combine(TargetOf(root, link), folder[link.Length..]);
        }

        return folder;
    }
}
