using System.Diagnostics;
using Microsoft.Win32.SafeHandles;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>
/// Nuke empties its <c>build.log</c> when it starts, and fails where another build has that open. So each build takes
/// the file away first, and keeps the others from doing so until Nuke has made a new one.
/// </summary>
internal static class BuildLog
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    private static bool _hasStarted;
    private static SafeFileHandle? _turn;

    public static void BeforeNukeOpensIt()
    {
        if (_hasStarted)
        {
            return;
        }

        _hasStarted = true;
        try
        {
            var folder = Directory.CreateDirectory(NukeBuild.TemporaryDirectory).FullName;
            _turn = WaitForTurn(Path.Join(folder, "start.lock"));
            File.Delete(Path.Join(folder, "build.log"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows deletes no open file. Nuke then says what is wrong.
        }
    }

    public static void AfterNukeOpenedIt() => _turn?.Dispose();

    private static SafeFileHandle WaitForTurn(string file)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return File.OpenHandle(file, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(file) && Stopwatch.GetElapsedTime(started) < Patience)
            {
                Thread.Sleep(Poll);
            }
        }
    }
}
