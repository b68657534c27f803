using System.Runtime;

namespace BoatTools.Assemblies;

/// <summary>
/// Much of a short build's time is spent compiling the host's code as it is first called. The runtime can note those
/// methods, and in the next build compile them on another core before they are needed.
/// </summary>
internal static class StartupProfile
{
    private static int _starts;
    private static Action? _keep;

    /// <param name="folder">Where the notes are kept. Nothing is lost if it cannot be written to.</param>
    public static void Start(string folder)
    {
        if (Interlocked.Increment(ref _starts) > 1 || Environment.ProcessorCount == 1)
        {
            return;
        }

        // The runtime writes the file that it has read, and two builds must not write one at the same time.
        var kept = Path.Join(folder, "boat-startup.v1");
        var own = $"{kept}.{Guid.NewGuid():N}";
        Try(() =>
        {
            if (File.Exists(kept))
            {
                File.Copy(kept, own);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            File.Delete(own);
            _keep = () => File.Move(own, kept, overwrite: true);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Stop();
        });
    }

    /// <summary>
    /// Is called before the script's own tasks run. What they load must not be loaded into a build that runs others.
    /// </summary>
    public static void Stop()
    {
        if (Interlocked.Exchange(ref _keep, null) is { } keep)
        {
            ProfileOptimization.StartProfile(null);
            Try(keep);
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
