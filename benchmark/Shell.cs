using System.Diagnostics;
using System.Globalization;

namespace BoatTools.Benchmark;

/// <summary>Runs lines in sh, with every tool's telemetry and cloud turned off.</summary>
internal static class Shell
{
    private static readonly Dictionary<string, string> Quiet = new()
    {
        ["NX_NO_CLOUD"] = "true",
        ["NX_TUI"] = "false",
        ["TURBO_TELEMETRY_DISABLED"] = "1",
        ["TURBO_NO_UPDATE_NOTIFIER"] = "1",
        ["NUKE_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
    };

    /// <summary>Returns the wall time in seconds, and throws unless the line succeeds.</summary>
    public static double Run(string line, string folder, Action<Process>? whileRunning = null)
    {
        var log = Path.GetTempFileName();
        string[] arguments = ["-ec", $"exec > \"$0\" 2>&1 < /dev/null; {line}", log];
        var info = new ProcessStartInfo("/bin/sh", arguments) { WorkingDirectory = folder };
        foreach (var name in info.Environment.Keys.Where(ChangesATool).ToList())
        {
            info.Environment.Remove(name);
        }

        foreach (var (name, value) in Quiet)
        {
            info.Environment[name] = value;
        }

        var started = Stopwatch.GetTimestamp();
        using var process = Process.Start(info)!;
        whileRunning?.Invoke(process);
        process.WaitForExit();
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        var output = process.ExitCode == 0 ? "" : File.ReadAllText(log);
        File.Delete(log);
        return process.ExitCode == 0 ? seconds : throw new InvalidOperationException($"{line}\n{output}");
    }

    /// <summary>
    /// Waits for a process, and returns the peak resident memory, in MB, of it and its descendants together. Linux
    /// only.
    /// </summary>
    public static long PeakMegabytesOfTree(Process process)
    {
        long peak = 0;
        while (!process.WaitForExit(200))
        {
            peak = Math.Max(peak, ResidentBytes($"{process.Id}"));
        }

        return peak / 1_000_000;

        static long ResidentBytes(string id)
        {
            try
            {
                var pages = long.Parse(
                    File.ReadAllText($"/proc/{id}/statm").Split(' ')[1],
                    CultureInfo.InvariantCulture);
                var children = Directory.GetDirectories($"/proc/{id}/task").SelectMany(
                    thread => File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));
                return (pages * Environment.SystemPageSize) + children.Sum(ResidentBytes);
            }
            catch (IOException)
            {
                // It has just ended.
                return 0;
            }
        }
    }

    /// <summary>
    /// The peak resident memory, in MB, of the process that the line ends up in. Its children do not count.
    /// </summary>
    public static long PeakMegabytes(string line, string folder)
    {
        long peak = 0;
        Run(line, folder, process =>
        {
            while (!process.WaitForExit(5))
            {
                try
                {
                    process.Refresh();
                    peak = Math.Max(peak, Math.Max(process.PeakWorkingSet64, process.WorkingSet64));
                }
                catch (InvalidOperationException)
                {
                    // It has just ended.
                }
            }
        });
        return peak / 1_000_000;
    }

    private static bool ChangesATool(string variable) =>
        variable == "CI"
        || variable.StartsWith("NX_", StringComparison.Ordinal)
        || variable.StartsWith("BOAT_", StringComparison.Ordinal);
}
