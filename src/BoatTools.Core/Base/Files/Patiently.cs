using System.Diagnostics;

namespace BoatTools.Files;

/// <summary>
/// Moves and deletes. On Windows, a virus scanner or an indexer holds a new file open for a moment, and nobody can move
/// or delete it until then.
/// </summary>
internal static class Patiently
{
    private const int AccessDenied = 5;
    private const int SharingViolation = 32;
    private const int LockViolation = 33;
    private const int FolderNotEmpty = 145;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    public static void Move(string file, string destination, bool overwrite) =>
        Retry(() => File.Move(file, destination, overwrite));

    public static void Delete(string file) => Retry(() => File.Delete(file));

    public static void DeleteFolder(string folder, bool recursive = false) =>
        Retry(() => Directory.Delete(folder, recursive));

    private static void Retry(Action change)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                change();
                return;
            }
            catch (Exception error) when (MayPass(error) && Stopwatch.GetElapsedTime(started) < Patience)
            {
                Thread.Sleep(Pause);
            }
        }
    }

    private static bool MayPass(Exception error) =>
        OperatingSystem.IsWindows()
        && error is IOException or UnauthorizedAccessException
        && (error.HResult & 0xFFFF) is AccessDenied or SharingViolation or LockViolation or FolderNotEmpty;
}
