using System.Collections.Concurrent;
using System.Diagnostics;

namespace BoatTools.Processes;

/// <summary>The job objects of this build's commands, by mark. There are none but on Windows.</summary>
internal static class JobObjects
{
    private static readonly ConcurrentDictionary<string, JobObject> Open = new();

    // The system would end what is left by itself, but the build servers with it.
    static JobObjects() => AppDomain.CurrentDomain.ProcessExit += (_, _) => End(mark: "");

    public static void Add(Process process, string mark)
    {
        if (JobObject.Around(process) is { } job)
        {
            Open[mark] = job;
        }
    }

    /// <summary>Whether a process is the one that a job was made for.</summary>
    public static bool Holds(int id) => Open.Values.Any(job => job.FirstId == id);

    public static void CloseIfEmpty(string mark)
    {
        if (Open.TryGetValue(mark, out var job) && job.IsEmpty && Open.TryRemove(mark, out _))
        {
            job.Dispose();
        }
    }

    /// <summary>Ends the processes of all commands whose marks start with this one.</summary>
    public static void End(string mark)
    {
        foreach (var key in Open.Keys.Where(key => key.StartsWith(mark, StringComparison.Ordinal)))
        {
            if (Open.TryRemove(key, out var job))
            {
                job.Dispose();
            }
        }
    }
}
