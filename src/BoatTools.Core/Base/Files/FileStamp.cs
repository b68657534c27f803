namespace BoatTools.Files;

internal enum FileKind
{
    None,
    File,
    Folder,
    Link,

    /// <summary>A pipe, a socket or a device.</summary>
    Other,
}

/// <summary>
/// What the file system says about a path, without following a link. <c>Mode</c> holds the permission bits, and the
/// times are nanoseconds since 1970.
/// </summary>
internal readonly record struct FileStamp(FileKind Kind, int Mode, long Size, long Modified, long Changed, long Inode)
{
    public const int PermissionBits = 0b111_111_111;
    public const int OwnerExecutes = 0b001_000_000;

    public const long Second = 1_000_000_000;
    private const long Tick = Second / 50;
    private const long CoarseTick = 2 * Second;

    private static bool _asksSystem = true;

    /// <summary>
    /// Whether an equal stamp proves equal content. Only the time of the last change does, which no program can set.
    /// </summary>
    public bool IsProof => Changed != 0;

    public static long Now => Nanoseconds(DateTime.UtcNow);

    public static FileStamp Of(string path)
    {
        try
        {
            if (_asksSystem && FromSystem(path) is { } stamp)
            {
                return stamp;
            }
        }
        catch (EntryPointNotFoundException)
        {
            _asksSystem = false;
        }

        return FromInfo(new FileInfo(path));
    }

    /// <summary>
    /// Whether a listed path cannot be opened, because its name is no valid text and .NET has changed it.
    /// </summary>
    public static bool IsMisnamed(string root, string path) =>
        path.Contains('\uFFFD') && Of(Path.Combine(root, path)).Kind == FileKind.None;

    /// <summary>
    /// Whether a write after this moment would show. A file system's clock moves in ticks, so a second write in the
    /// same tick leaves the stamp as it was.
    /// </summary>
    public bool IsSettledAt(long moment)
    {
        var changed = IsProof ? Changed : Modified;
        return moment - changed > (changed % Second == 0 ? CoarseTick : Tick);
    }

    /// <summary>The permission bits that stand for what Windows knows.</summary>
    public static int ModeOnWindows(FileKind kind, bool isReadOnly) => kind switch
    {
        FileKind.Link => 0,
        FileKind.File when isReadOnly => 0b100_100_100,
        FileKind.File => 0b110_100_100,
        _ => 0b111_101_101,
    };

    // .NET tells neither the time of the last change nor the file's id.
    private static FileStamp? FromSystem(string path) =>
        OperatingSystem.IsWindows() ? WindowsStamps.Of(path) : UnixStamps.Of(path);

    private static long Nanoseconds(DateTime time) => (time - DateTime.UnixEpoch).Ticks * 100;

    private static FileStamp FromInfo(FileInfo info)
    {
        if ((int)info.Attributes == -1)
        {
            return default;
        }

        var kind = KindOf(info);
        var mode = ModeOf(info, kind);
        var size = kind == FileKind.File ? info.Length : 0;
        return new FileStamp(kind, mode, size, Nanoseconds(info.LastWriteTimeUtc), Changed: 0, Inode: 0);
    }

    private static FileKind KindOf(FileInfo info)
    {
        if (info.LinkTarget is not null)
        {
            return FileKind.Link;
        }

        return info.Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File;
    }

    private static int ModeOf(FileInfo info, FileKind kind) =>
        OperatingSystem.IsWindows() || kind == FileKind.Link
            ? ModeOnWindows(kind, info.IsReadOnly)
            : (int)info.UnixFileMode & PermissionBits;
}
