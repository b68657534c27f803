using BoatTools.Files;

namespace BoatTools.Inputs;

/// <summary>
/// The paths that a step's <c>outputs</c> stand for. A pattern that matches a folder takes all that is in it.
/// </summary>
internal sealed class OutputSet(IReadOnlyList<Glob> included, IReadOnlyList<Glob> excluded)
{
    /// <summary>True for Nx's conventional folders, which the user never called outputs.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Tells the folders of installed packages, and of the projects other than the step's own.</summary>
    public Func<string, bool> IsForeignFolder { get; init; } = _ => false;

    public IReadOnlyList<Glob> Included => included;

    public IReadOnlyList<string> Bases { get; } = [.. included.Select(glob => glob.Base).Distinct()];

    public IEnumerable<string> Patterns =>
        included.Select(glob => glob.ToString()).Concat(excluded.Select(glob => $"!{glob}"));

    /// <summary>Reads globs that count from the workspace root. One that starts with <c>!</c> leaves out.</summary>
    public static OutputSet Of(IReadOnlyList<string> patterns) => new(
        [.. patterns.Where(pattern => !pattern.StartsWith('!')).Select(pattern => new Glob(pattern))],
        [.. patterns.Where(pattern => pattern.StartsWith('!')).Select(pattern => new Glob(pattern[1..]))]);

    public bool Contains(string path) => Takes(included, path) && !Takes(excluded, path);

    /// <summary>
    /// Whether a path lies in installed packages or in a nested project, which the patterns reach only in passing.
    /// </summary>
    public bool IsForeign(string path) => WorkspacePath.Ancestry(path)
        .TakeWhile(folder => !Bases.Contains(folder))
        .Any(IsForeignFolder);

    /// <summary>Whether anything that is written in one of these places may be among the outputs.</summary>
    public bool Overlaps(IReadOnlyList<string> places) =>
        Bases.Any(start => places.Any(place => AreNested(place, start)));

    /// <summary>The declared patterns that match none of these paths.</summary>
    public List<string> WithoutMatch(IReadOnlyList<StampedPath> found) =>
        IsGuess
            ? []
            : [.. included.Where(glob => !found.Any(item => Takes([glob], item.Path))).Select(glob => glob.ToString())];

    /// <summary>What is there now, each folder before its content.</summary>
    public List<StampedPath> Scan(string root) =>
    [
        .. Bases.SelectMany(start => FolderScan.Under(root, start, MayHoldOutputs))
            .Where(found => found.Path != WorkspacePath.Root && Contains(found.Path))
            .DistinctBy(found => found.Path)
            .OrderBy(found => found.Path, StringComparer.Ordinal),
    ];

    /// <summary>A link on the way to the outputs, through which they would be written somewhere else.</summary>
    public string? LinkAbove(string root)
    {
        return included.SelectMany(FoldersAbove).FirstOrDefault(IsLink);

        bool IsLink(string folder) =>
            folder != WorkspacePath.Root && FileStamp.Of(Path.Join(root, folder)).Kind == FileKind.Link;
    }

    private bool MayHoldOutputs(string folder) =>
        !Takes(excluded, folder) && (Takes(included, folder) || included.Any(glob => glob.MayMatchBelow(folder)));

    private static IEnumerable<string> FoldersAbove(Glob glob) =>
        WorkspacePath.Ancestry(glob.IsLiteral ? WorkspacePath.Parent(glob.Base) : glob.Base);

    // Two spellings may be one folder.
    private static bool AreNested(string one, string other) =>
        WorkspacePath.Contains(one, other, StringComparison.OrdinalIgnoreCase)
        || WorkspacePath.Contains(other, one, StringComparison.OrdinalIgnoreCase);

    private static bool Takes(IReadOnlyList<Glob> patterns, string path) => patterns.Any(glob => Takes(glob, path));

    private static bool Takes(Glob glob, string path) => glob.IsLiteral || glob.IsWholeFolder
        ? glob.Covers(path)
        : WorkspacePath.Ancestry(path).TakeWhile(folder => !glob.StartsAt(folder)).Any(glob.IsMatch);
}
