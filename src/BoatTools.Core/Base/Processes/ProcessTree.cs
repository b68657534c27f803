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
        return Task.Run(() => OperatingSystem.IsWindows() ? StopOnWindowsAsync(ids, signal) : StopOnUnixAsync(ids, mark, signal));
    }

    private static async Task StopOnUnixAsync(HashSet<int> living, string mark, Signal first)
    {
        // A shell starts its background jobs with SIGINT ignored, so SIGTERM comes before force.
        foreach (var signal in new[] { first, Signal.Terminate, Signal.Kill }.Distinct())
        {
            var started = Stopwatch.GetTimestamp();
            for (var send = true; (living = Living(living, mark)).Count > 0 && Stopwatch.GetElapsedTime(started) < Grace; send = signal == Signal.Kill)
            {
                // What starts after a polite signal is likely the clean-up, and is left to finish.
                foreach (var id in send ? living : [])
                {
                    _ = Kill(id, (int)signal);
                }

                await Task.Delay(Poll);
            }

            if (living.Count == 0)
            {
                return;
            }
        }
    }

    private static HashSet<int> Living(HashSet<int> known, string mark)
    {
        var table = ProcessTable.Read(mark).FindAll(entry => !entry.IsServer);
        var living = new HashSet<int>();
        while (table.FindAll(entry => !living.Contains(entry.Id) && (entry.IsMarked || known.Contains(entry.Id) || living.Contains(entry.Parent))) is { Count: > 0 } more)
        {
            living.UnionWith(more.Select(entry => entry.Id));
        }

        return living;
    }

    // Windows has no signals to send, but the console has already passed Ctrl-C to every process on it.
    private static Task StopOnWindowsAsync(HashSet<int> ids, Signal signal) => Task.WhenAll(ids.Select(id => Task.Run(() =>
    {
        try
        {
            using var process = Process.GetProcessById(id);
            _ = process.SafeHandle;
            process.WaitForExit(signal == Signal.Interrupt ? Grace : TimeSpan.Zero);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself.
        }
    })));

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int id, int signal);
}
