using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace BoatTools.Processes;

/// <summary>The living processes of a Linux or macOS machine.</summary>
internal static class ProcessTable
{
    /// <summary>Every descendant inherits this variable, which identifies it even after its parent is gone.</summary>
    public const string MarkVariable = "BOAT_PROCESS_MARKS";

    /// <summary>
    /// The command lines of the servers that .NET builds share. It suits both .NET and <c>grep -E</c>.
    /// </summary>
    public const string ServerPattern =
        @"/VBCSCompiler[^ /]* .*-pipename|/MSBuild[^ /]* .*[/-]nodemode:|/rzc\.dll.* server ";

    /// <summary>The marks that this process was started with.</summary>
    public static string? InheritedMarks { get; } = Environment.GetEnvironmentVariable(MarkVariable);

    public static List<Entry> Read(string mark) => OperatingSystem.IsLinux() ? FromProc(mark) : FromPs(mark);

    private static List<Entry> FromProc(string mark)
    {
        var entries = new List<Entry>();
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), out var id))
            {
                continue;
            }

            // The state and the parent follow the program's name, which may itself hold anything.
            var afterName = ReadOrEmpty($"{folder}/stat").Split(") ")[^1];
            if (afterName.Split(' ') is [var state, var parent, ..] && !IsZombie(state))
            {
                var isMarked = ReadOrEmpty($"{folder}/environ").Contains(mark, StringComparison.Ordinal);
                var isServer = isMarked && IsServer(ReadOrEmpty($"{folder}/cmdline").Replace('\0', ' '));
                entries.Add(new Entry(id, Number(parent), isMarked, isServer));
            }
        }

        return entries;
    }

    private static List<Entry> FromPs(string mark)
    {
        var info = new ProcessStartInfo("/bin/ps", "-axEww -o pid=,ppid=,state=,command=")
        {
            RedirectStandardOutput = true,
        };
        using var ps = new Process { StartInfo = info };
        ps.Start();
        var entries = new List<Entry>();
        while (ps.StandardOutput.ReadLine() is { } line)
        {
            var columns = line.Split(' ', 4, StringSplitOptions.RemoveEmptyEntries);
            if (columns is not [var idText, var parentText, var state, var command] || IsZombie(state))
            {
                continue;
            }

            if (int.TryParse(idText, out var id) && int.TryParse(parentText, out var parent))
            {
                var isMarked = command.Contains(mark, StringComparison.Ordinal);
                entries.Add(new Entry(id, parent, isMarked, IsServer(command)));
            }
        }

        return entries;
    }

    private static bool IsZombie(string state) => state.StartsWith('Z');

    private static bool IsServer(string commandLine) => Regex.IsMatch(commandLine, ServerPattern);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    // A process may end at any moment, and those of other users are closed to us.
    private static string ReadOrEmpty(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    public sealed record Entry(int Id, int Parent, bool IsMarked, bool IsServer);
}
