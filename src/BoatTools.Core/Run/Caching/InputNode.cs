using BoatTools.Files;

namespace BoatTools.Caching;

/// <summary>
/// Snapshots with the nodes of the projects behind them, under one hash. Steps share nodes, so hashing all that a
/// project depends on costs no more than its direct edges.
/// </summary>
internal sealed class InputNode
{
    public InputNode(string name, IReadOnlyList<FileSnapshot> snapshots, IReadOnlyList<InputNode> children)
    {
        Name = name;
        Snapshots = snapshots;
        Children = children;
        Hash = Digest.Of(snapshots.Select(snapshot => snapshot.Hash).Concat(children.Select(child => child.Hash)));
        Variables = Union(
            snapshots.SelectMany(snapshot => snapshot.Group.Variables),
            children.SelectMany(child => child.Variables));
        RuntimeCommands = Union(
            snapshots.SelectMany(snapshot => snapshot.Group.RuntimeCommands),
            children.SelectMany(child => child.RuntimeCommands));
        Unreadable = snapshots.Select(snapshot => snapshot.Unreadable)
            .Concat(children.Select(child => child.Unreadable))
            .FirstOrDefault(path => path is not null);
        DependsOnCheckoutPath = snapshots.Any(snapshot => snapshot.Group.DependsOnCheckoutPath)
            || children.Any(child => child.DependsOnCheckoutPath);
    }

    public string Name { get; }

    public IReadOnlyList<FileSnapshot> Snapshots { get; }

    public IReadOnlyList<InputNode> Children { get; }

    public string Hash { get; }

    public IReadOnlyList<string> Variables { get; }

    public IReadOnlyList<string> RuntimeCommands { get; }

    public bool DependsOnCheckoutPath { get; }

    /// <inheritdoc cref="FileSnapshot.Unreadable"/>
    public string? Unreadable { get; }

    private static string[] Union(IEnumerable<string> own, IEnumerable<string> inherited) => [.. own.Union(inherited)];
}
