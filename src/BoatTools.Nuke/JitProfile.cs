using System.Runtime.Loader;

namespace BoatTools.Nuke;

/// <summary>
/// Most of a short build's time is JIT compilation, Nuke's and ours. The runtime can note which methods a process needed,
/// and compile them ahead on another core the next time. This must not start before Nuke has loaded MSBuild's assemblies,
/// or it would load other versions of them first.
/// </summary>
internal static class JitProfile
{
    private static int _starts;

    public static void Start()
    {
        if (!AppContext.TryGetSwitch("BoatTools.JitProfile", out var isOn) || !isOn || Interlocked.Increment(ref _starts) > 1)
        {
            return;
        }

        // The runtime writes a profile in place and can crash on a torn one, so each process works on its own copy.
        var shared = Path.Join(AppContext.BaseDirectory, "boattools.jit-profile");
        var own = $"{shared}.{Environment.ProcessId}";
        TryIfPresent(shared, () => File.Copy(shared, own, overwrite: true));
        AssemblyLoadContext.Default.SetProfileOptimizationRoot(AppContext.BaseDirectory);
        AssemblyLoadContext.Default.StartProfileOptimization(Path.GetFileName(own));
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            AssemblyLoadContext.Default.StartProfileOptimization(null);
            TryIfPresent(own, () => File.Move(own, shared, overwrite: true));
        };
    }

    private static void TryIfPresent(string file, Action action)
    {
        try
        {
            if (File.Exists(file))
            {
                action();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A build in a read-only folder is only slower.
        }
    }
}
