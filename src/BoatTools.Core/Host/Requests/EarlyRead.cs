using BoatTools.Arguments;
using BoatTools.Caching;
using BoatTools.Ecosystems;
using BoatTools.Files;
using BoatTools.Processes;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Requests;

/// <summary>
/// Searches for the workspace's projects on another core, while the host is still starting and the script's settings
/// are not known. Presets and executors do not change what it finds. Where a setting does, the list of files and the
/// tools' kept answers still serve.
/// </summary>
internal sealed class EarlyRead
{
    private readonly Task<Findings?> _reading;

    public EarlyRead(string directory, Flags flags) => _reading = Task.Run(() => Read(directory, flags));

    public List<Ecosystem> Ecosystems { get; } = AllEcosystems.Create();

    /// <summary>Waits for it. Null if the script has chosen another root.</summary>
    public Findings? At(string root) => _reading.Result?.Files.Root == root ? _reading.Result : null;

    private Findings? Read(string directory, Flags flags)
    {
        Findings? findings = null;
        try
        {
            var reader = new WorkspaceReader(Ecosystems);
            var files = new DiskFiles(WorkspaceRoot.Find(directory, reader.Conventions), reader.Conventions);
            _ = files.Paths;
            findings = new Findings(files, null);
            var options = new ReadOptions(new BoatSettings(), flags, Variable.Current()) { IsEarly = true };
            findings = findings with { Search = reader.Search(files, options) };
            Rehearsal.Start();
            return findings;
        }
        catch (Exception error) when (error is BoatException or IOException
            or UnauthorizedAccessException or OperationCanceledException)
        {
            // The real read will meet it again, and deal with it.
            return findings;
        }
    }

    public sealed record Findings(IWorkspaceFiles Files, ProjectSearch? Search);
}
