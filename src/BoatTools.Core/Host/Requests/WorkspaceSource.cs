using System.Runtime.CompilerServices;
using BoatTools.Caching;
using BoatTools.Ecosystems;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Generators;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Requests;

/// <summary>Read: gives a build its workspace, which is read once, and the executors that it has.</summary>
internal sealed class WorkspaceSource(BuildContext build, IReadOnlyList<Ecosystem> ecosystems, FaultReporter faults)
{
    private readonly WorkspaceReader _reader = new(ecosystems);
    private readonly ConditionalWeakTable<Workspace, ExecutorCatalog> _executors = [];
    private Workspace? _current;
    private Workspace? _sketch;
    private EarlyRead? _early;

    public EarlyRead? Early
    {
        init => _early = value;
    }

    /// <summary>Opens the files at a root. By default they are those on disk.</summary>
    public Func<string, FileConventions, IWorkspaceFiles> Open { get; init; } = (root, conventions) =>
        new DiskFiles(root, conventions);

    public Workspace Current => _current ??= ReadInFull();

    /// <summary>Enough of the workspace for a run of script tasks, without a word from any tool.</summary>
    public Workspace Sketch =>
        _current ?? (_sketch ??= Read(new ReadOptions(build.Settings, build.CommandLine, build.Environment()) { IsSketch = true }));

    /// <summary>Whichever has been read, if either.</summary>
    public Workspace Known => _current ?? _sketch ?? Current;

    public IWorkspaceFiles OpenFiles() => Open(build.Root, _reader.Conventions);

    /// <summary>Reads the workspace again. A fault leaves the earlier one in place.</summary>
    public void Reload() => _current = ReadInFull();

    /// <summary>Reads the workspace that other files would make.</summary>
    public Workspace Read(IWorkspaceFiles files) => _reader.Read(files, build.ReadOptions());

    public ExecutorCatalog ExecutorsOf(Workspace workspace) =>
        _executors.GetValue(workspace, _ => new ExecutorCatalog(workspace, build, ecosystems));

    public List<IGeneratorTool> GeneratorTools() =>
        [.. ecosystems.Select(ecosystem => ecosystem.GeneratorToolFor(Current, build)).OfType<IGeneratorTool>()];

    /// <inheritdoc cref="Ecosystem.EndRun"/>
    public void EndTools()
    {
        foreach (var ecosystem in ecosystems)
        {
            ecosystem.EndRun();
        }
    }

    private Workspace ReadInFull()
    {
        Rehearsal.Start();
        var workspace = Read(build.ReadOptions());
        faults.Warn(workspace.Warnings);
        return workspace;
    }

    private Workspace Read(ReadOptions options)
    {
        if (!Directory.Exists(build.Root))
        {
            throw new BoatException($"The workspace root {build.Root} does not exist.");
        }

        var early = Interlocked.Exchange(ref _early, null)?.At(build.Root);
        return faults.Annotating(() => _reader.Read(early?.Files ?? OpenFiles(), options, early?.Search));
    }
}
