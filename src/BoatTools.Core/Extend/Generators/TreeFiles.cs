using BoatTools.Files;

namespace BoatTools.Generators;

/// <summary>A tree as the files that a workspace is read from.</summary>
internal sealed class TreeFiles(Tree tree) : IWorkspaceFiles
{
    public string Root => tree.Source.Root;

    public FileConventions Conventions => tree.Source.Conventions;

    public IReadOnlyList<string> Paths { get; } = [.. tree.Visit().Where(path => IsListed(tree.Source, path))];

    public IEnumerable<string> List(string start) => Paths.Under(start);

    public bool Ignores(string path) => tree.Source.Ignores(path);

    // MSBuild's files may lie above the root, where a tree does not reach.
    public bool Exists(string path) =>
        Tree.Reaches(WorkspacePath.Normalize(path)) ? tree.Exists(path) : tree.Source.Exists(path);

    public byte[]? ReadBytes(string path) =>
        Tree.Reaches(WorkspacePath.Normalize(path)) ? tree.ReadBytes(path) : tree.Source.ReadBytes(path);

    public bool AreOnDisk(Func<string, bool> matter) =>
        tree.Source.AreOnDisk(matter) && !tree.Changes.Exists(change => matter(change.Path));

    public void Apply(IReadOnlyList<FileChange> changes) => tree.Source.Apply(changes);

    private static bool IsListed(IWorkspaceFiles source, string path) =>
        source.Paths.Under(path).Any() || !source.Ignores(path);
}
