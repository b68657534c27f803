using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace BoatTools.Processes;

/// <summary>Ends processes with all their descendants: a signal, a short wait, then force.</summary>
internal static class ProcessTree
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);

    public static Task StopAsync(IReadOnlyList<Process> roots, string mark, Signal signal)
    {
        var ids = roots.Where(root => !root.HasExited).Select(root => root.Id).ToHashSet();
        return OperatingSystem.IsWindows()
            ? Task.Run(() => StopOnWindowsAsync(ids, mark, signal))
            : Task.Run(() => StopOnUnixAsync(ids, mark, signal));
    }

    private static async Task StopOnUnixAsync(HashSet<int> living, string mark, Signal first)
    {
        // A shell starts its background jobs with SIGINT ignored, so SIGTERM comes before force.
        foreach (var signal in new[] { first, Signal.Terminate, Signal.Kill }.Distinct())
        {
            var started = Stopwatch.GetTimestamp();
            var sends = true;
            living = Living(living, mark);
            while (living.Count > 0 && Stopwatch.GetElapsedTime(started) < Grace)
            {
                if (sends)
                {
                    Send(signal, living);
                }

                // What starts after a polite signal is likely the clean-up, and is left to finish.
                sends = signal == Signal.Kill;
                await Task.Delay(Poll);
                living = Living(living, mark);
            }

            if (living.Count == 0)
            {
                return;
            }
        }
    }

    private static void Send(Signal signal, HashSet<int> ids)
    {
        foreach (var id in ids)
        {
            _ = Kill(id, (int)signal);
        }
    }

    private static HashSet<int> Living(HashSet<int> known, string mark)
    {
        var table = ProcessTable.Read(mark).FindAll(entry => !entry.IsServer);
        var living = new HashSet<int>();
        var found = table.FindAll(entry => entry.IsMarked || known.Contains(entry.Id));
        while (found.Count > 0)
        {
            living.UnionWith(found.Select(entry => entry.Id));
            found = table.FindAll(entry => living.Contains(entry.Parent) && !living.Contains(entry.Id));
        }

        return living;
    }

    // Windows has no signals to send, but the console has already passed Ctrl-C to every process on it.
    private static async Task StopOnWindowsAsync(HashSet<int> ids, string mark, Signal signal)
    {
        var patience = signal == Signal.Interrupt ? Grace : TimeSpan.Zero;
        await Task.WhenAll(ids.Select(id => Task.Run(() => StopOnWindows(id, patience))));
        JobObjects.End(mark);
    }

    private static void StopOnWindows(int id, TimeSpan patience)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            _ = process.SafeHandle;
            process.WaitForExit(patience);

            // A job object knows the rest of its tree, and spares the build servers in it.
            process.Kill(entireProcessTree: !JobObjects.Holds(id));
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself.
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int id, int signal);
}
