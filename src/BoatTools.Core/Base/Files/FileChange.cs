namespace BoatTools.Files;

/// <summary>A file's content before and after. Null stands for no file.</summary>
internal sealed record FileChange(string Path, byte[]? Before, byte[]? After)
{
    /// <summary>The file whose permissions it gets: itself, unless it was renamed.</summary>
    public string Source { get; init; } = Path;

    public static bool AreSame(byte[]? left, byte[]? right) =>
        left is null || right is null ? left == right : left.AsSpan().SequenceEqual(right);

    public override string ToString() => (Before, After) switch
    {
        (null, _) => $"CREATE {Path}",
        (_, null) => $"DELETE {Path}",
        _ => $"UPDATE {Path}",
    };
}
