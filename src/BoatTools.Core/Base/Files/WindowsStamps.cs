using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace BoatTools.Files;

/// <summary>Asks Windows for a <see cref="FileStamp"/>. A file that is kept in the cloud stays there.</summary>
internal static class WindowsStamps
{
    private const int ReadAttributes = 0x80;
    private const int FoldersTooAndNoFollow = 0x02000000 | 0x00200000;
    private const int FileNotFound = 2;
    private const int PathNotFound = 3;
    private const int BasicInfoClass = 0;
    private const int LongestPlainPath = 259;

    private static readonly long Epoch = DateTime.UnixEpoch.ToFileTimeUtc();

    /// <summary>Null where the system gives no answer.</summary>
    public static FileStamp? Of(string path)
    {
        var fullPath = Path.GetFullPath(path);
        const FileShare toAll = FileShare.ReadWrite | FileShare.Delete;
        using var file = Open(Unlimited(fullPath), ReadAttributes, toAll, 0, FileMode.Open, FoldersTooAndNoFollow, 0);
        if (file.IsInvalid)
        {
            return Marshal.GetLastPInvokeError() is FileNotFound or PathNotFound ? default(FileStamp) : null;
        }

        if (!GetBasics(file, BasicInfoClass, out var basics, Marshal.SizeOf<Basics>())
            || !GetIdentity(file, out var id))
        {
            return null;
        }

        var kind = KindOf(fullPath, basics.Attributes);
        return new FileStamp(
            kind,
            FileStamp.ModeOnWindows(kind, basics.Attributes.HasFlag(FileAttributes.ReadOnly)),
            Size: kind == FileKind.File ? Join(id.SizeHigh, id.SizeLow) : 0,
            Modified: Nanoseconds(basics.Modified),
            Changed: HasOwnChangeTime(basics) ? Nanoseconds(basics.Changed) : 0,
            Inode: Join(id.IndexHigh, id.IndexLow));
    }

    // FAT has none, and gives 0 or a date in 1980.
    private static bool HasOwnChangeTime(Basics basics) =>
        basics.Changed > DateTime.UnixEpoch.AddYears(11).ToFileTimeUtc();

    // Of all reparse points, only symbolic links and junctions have a target.
    private static FileKind KindOf(string path, FileAttributes attributes)
    {
        if (attributes.HasFlag(FileAttributes.ReparsePoint) && new FileInfo(path).LinkTarget is not null)
        {
            return FileKind.Link;
        }

        return attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File;
    }

    private static string Unlimited(string fullPath) => fullPath switch
    {
        { Length: <= LongestPlainPath } or ['\\', '\\', '?', ..] => fullPath,
        ['\\', '\\', .. var share] => $@"\\?\UNC\{share}",
        _ => $@"\\?\{fullPath}",
    };

    private static long Nanoseconds(long fileTime) => (fileTime - Epoch) * 100;

    private static long Join(uint high, uint low) => ((long)high << 32) | low;

    [DllImport("kernel32", EntryPoint = "CreateFileW", SetLastError = true, CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle Open(
        string path,
        int access,
        FileShare share,
        nint security,
        FileMode mode,
        int flags,
        nint template);

    [DllImport("kernel32", EntryPoint = "GetFileInformationByHandleEx")]
    private static extern bool GetBasics(SafeFileHandle file, int kind, out Basics basics, int size);

    [DllImport("kernel32", EntryPoint = "GetFileInformationByHandle")]
    private static extern bool GetIdentity(SafeFileHandle file, out Identity identity);

    [StructLayout(LayoutKind.Explicit, Size = 40)]
    private struct Basics
    {
        [FieldOffset(16)] public long Modified;
        [FieldOffset(24)] public long Changed;
        [FieldOffset(32)] public FileAttributes Attributes;
    }

    [StructLayout(LayoutKind.Explicit, Size = 52)]
    private struct Identity
    {
        [FieldOffset(32)] public uint SizeHigh;
        [FieldOffset(36)] public uint SizeLow;
        [FieldOffset(44)] public uint IndexHigh;
        [FieldOffset(48)] public uint IndexLow;
    }
}
