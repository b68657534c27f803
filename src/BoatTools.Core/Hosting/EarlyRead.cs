using BoatTools.Caching;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.JavaScript;
using BoatTools.MSBuild;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Hosting;

/// <summary>
/// Reads the workspace on another core while the host is still starting and the build's settings are not known yet. It
/// serves only if they turn out to be the defaults.
/// </summary>
internal sealed class EarlyRead
{
    private readonly Task<Workspace?> _reading;
    private MSBuildTool? _msbuild;

    public EarlyRead(string directory, Flags flags)
    {
        _reading = Task.Run(() => Read(directory, flags));
        _reading.ContinueWith(read => LoadWhatComesNext(read.Result), TaskScheduler.Default);
    }

    public Workspace? For(string root, BoatSettings settings)
    {
        var hasDefaults = settings is { InferDotNet: null, Solution: null, Presets.Count: 0 };
        if (!hasDefaults || _reading.Result is not { } workspace)
        {
            return null;
        }

        return workspace.Root == root && workspace.Settings.Json["plugins"] is null ? workspace : null;
    }

    /// <summary>The tool that has MSBuild's kept answers loaded already. It serves whatever the settings are.</summary>
    public MSBuildTool? MSBuildFor(string root)
    {
        _reading.Wait();
        _msbuild?.MayStart = true;
        return _msbuild?.Root == root ? _msbuild : null;
    }

    private Workspace? Read(string directory, Flags flags)
    {
        try
        {
            // The request may be for script tasks alone.
            _msbuild = new MSBuildTool(WorkspaceRoot.Find(directory)) { MayStart = false };
            var dotNet = DotNetSettings.For(_msbuild, flags, new BoatSettings(), Variable.Current());
            return WorkspaceReader.Read(new DiskFiles(_msbuild.Root), dotNet: dotNet);
        }
        catch (Exception error) when (error is BoatException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            // The real read will meet it again, and report it.
            return null;
        }
    }

    // The first plan and the first lookup would otherwise wait for their code to be loaded.
    private static void LoadWhatComesNext(Workspace? workspace)
    {
        if (workspace?.Targets.FirstOrDefault() is not { } target)
        {
            return;
        }

        var executors = new ExecutorCatalog(workspace, new Dictionary<string, Executor>(), new NodeTools(workspace.Files, Variable.Current));
        Planner.Plan(workspace, executors, new PlanRequest([target.ToString()], new Flags([new("parallel", null)])) { ToleratesFaults = true });
        using var entry = new MemoryStream();
        EntryFile.Write(entry, new Manifest("", "", [new OutputEntry("", FileKind.Folder, 0, 0, "")], [new OutputChunk(OutputKind.Verbose, "")]), "");
        new EntryFile(new MemoryStream(entry.ToArray())).Dispose();
    }
}
