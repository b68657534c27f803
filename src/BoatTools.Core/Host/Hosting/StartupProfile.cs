using System.ComponentModel;
using System.Runtime;

namespace BoatTools.Hosting;

/// <summary>
/// Most of a short build's time is spent compiling the host's code as it is first called. The runtime can note those
/// methods, and in the next build compile them on another core before they are needed.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StartupProfile
{
    private static int _starts;

    /// <summary>The hosts' packages call this as early as they can. A build has no need to.</summary>
    /// <param name="folder">Where the notes are kept. Nothing is lost if it cannot be written to.</param>
    public static void Start(string folder)
    {
        if (Interlocked.Increment(ref _starts) > 1 || Environment.ProcessorCount == 1)
        {
            return;
        }

        // The runtime writes the file that it has read, and two builds must not write one at the same time.
        var kept = Path.Join(folder, "boat-startup.v1");
        var own = $"{kept}.{Environment.ProcessId}";
        Try(() =>
        {
            if (File.Exists(kept))
            {
                File.Copy(kept, own, overwrite: true);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            File.Delete(own);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Try(Keep);
        });

        void Keep()
        {
            ProfileOptimization.StartProfile(null);
            File.Move(own, kept, overwrite: true);
        }
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next build starts as slowly as this one.
        }
    }
}
