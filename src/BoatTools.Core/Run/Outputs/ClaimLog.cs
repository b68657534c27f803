using System.Diagnostics;
using System.Text;

namespace BoatTools.Outputs;

/// <summary>
/// Each build notes which step took which locks, since a locked file cannot be read to tell who has it.
/// </summary>
internal sealed class ClaimLog : IDisposable
{
    private const string Extension = ".claims";
    private const FileShare ToAll = FileShare.ReadWrite | FileShare.Delete;

    private FileStream? _own;

    public void Note(string folder, string step, IEnumerable<string> locks)
    {
        try
        {
            var name = $"{Environment.ProcessId}.{Guid.NewGuid():N}{Extension}";
            _own ??= new FileStream(
                Path.Join(folder, name),
                FileMode.CreateNew,
                FileAccess.Write,
                ToAll,
                bufferSize: 0,
                FileOptions.DeleteOnClose);
            _own.Write(Encoding.UTF8.GetBytes($"{string.Join(' ', locks)}\t{step}\n"));
        }
        catch (IOException)
        {
            // Whoever waits is then not told for whom.
        }
    }

    /// <summary>The step of another build that last took one of these locks.</summary>
    public Holder? FindElsewhere(string folder, IEnumerable<string> locks)
    {
        var names = locks.ToList();
        var logs = new DirectoryInfo(folder).GetFiles($"*{Extension}").Where(log => log.FullName != _own?.Name);
        foreach (var log in logs.OrderByDescending(log => log.LastWriteTimeUtc))
        {
            if (int.TryParse(log.Name.Split('.')[0], out var process) && IsAlive(process)
                && Lines(log.FullName).LastOrDefault(line => names.Exists(line.Contains))?.Split('\t', 2) is [_, var step])
            {
                return new Holder(step, process);
            }
        }

        return null;
    }

    public void Dispose() => _own?.Dispose();

    private static string[] Lines(string file)
    {
        try
        {
            using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, ToAll));
            return reader.ReadToEnd().Split('\n');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool IsAlive(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    public sealed record Holder(string Step, int Process)
    {
        public override string ToString() => $"{Step} in another build (process {Process})";
    }
}
