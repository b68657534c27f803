using System.Runtime.InteropServices;

namespace BoatTools.Files;

/// <summary>Asks Linux or macOS for a <see cref="FileStamp"/>.</summary>
internal static class UnixStamps
{
    private const int NoEntry = 2;
    private const int NoFolder = 20;

    /// <summary>Null where the system gives no answer.</summary>
    public static FileStamp? Of(string path)
    {
        if (OperatingSystem.IsLinux())
        {
            return OnLinux(path);
        }

        return OperatingSystem.IsMacOS() ? OnMac(path) : null;
    }

    // Unlike lstat, statx has one layout on every processor.
    private static FileStamp? OnLinux(string path)
    {
        const int workingDirectory = -100, noFollow = 0x100, basicFields = 0x7FF;
        if (Statx(workingDirectory, path, noFollow, basicFields, out var status) != 0)
        {
            return Failure();
        }

        var modified = (status.ModifiedSeconds * FileStamp.Second) + status.ModifiedNanos;
        var changed = (status.ChangedSeconds * FileStamp.Second) + status.ChangedNanos;
        return Stamp(status.Mode, status.Size, modified, changed, status.Inode);
    }

    private static FileStamp? OnMac(string path)
    {
        var isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if ((isIntel ? LstatOnIntel(path, out var status) : Lstat(path, out status)) != 0)
        {
            return Failure();
        }

        var modified = (status.ModifiedSeconds * FileStamp.Second) + status.ModifiedNanos;
        var changed = (status.ChangedSeconds * FileStamp.Second) + status.ChangedNanos;
        return Stamp(status.Mode, status.Size, modified, changed, status.Inode);
    }

    private static FileStamp? Failure() =>
        Marshal.GetLastPInvokeError() is NoEntry or NoFolder ? default(FileStamp) : null;

    private static FileStamp Stamp(int mode, long size, long modified, long changed, long inode)
    {
        var kind = (mode >> 12) switch
        {
            8 => FileKind.File,
            4 => FileKind.Folder,
            10 => FileKind.Link,
            _ => FileKind.Other,
        };
        return new FileStamp(kind, mode & FileStamp.PermissionBits, size, modified, changed, inode);
    }

    [DllImport("libc", EntryPoint = "statx", SetLastError = true, BestFitMapping = false)]
    private static extern int Statx(
        int folder,
        [MarshalAs(UnmanagedType.LPUTF8Str)] string path,
        int flags,
        int mask,
        out LinuxStatus status);

    [DllImport("libc", EntryPoint = "lstat", SetLastError = true, BestFitMapping = false)]
    private static extern int Lstat([MarshalAs(UnmanagedType.LPUTF8Str)] string path, out MacStatus status);

    // There, the plain name is the call with the old layout.
    [DllImport("libc", EntryPoint = "lstat$INODE64", SetLastError = true, BestFitMapping = false)]
    private static extern int LstatOnIntel([MarshalAs(UnmanagedType.LPUTF8Str)] string path, out MacStatus status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct LinuxStatus
    {
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public long Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(96)] public long ChangedSeconds;
        [FieldOffset(104)] public uint ChangedNanos;
        [FieldOffset(112)] public long ModifiedSeconds;
        [FieldOffset(120)] public uint ModifiedNanos;
    }

    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct MacStatus
    {
        [FieldOffset(4)] public ushort Mode;
        [FieldOffset(8)] public long Inode;
        [FieldOffset(48)] public long ModifiedSeconds;
        [FieldOffset(56)] public long ModifiedNanos;
        [FieldOffset(64)] public long ChangedSeconds;
        [FieldOffset(72)] public long ChangedNanos;
        [FieldOffset(96)] public long Size;
    }
}
