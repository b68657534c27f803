using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;

namespace BoatTools.Executors;

/// <summary>What an executor knows about its step, and what it can ask of the build.</summary>
internal sealed class ExecutorContext(Workspace workspace, Step step, StepEnvironment environment, Output output, ProcessGroup processes, CancellationToken cancellation)
{
    public Workspace Workspace => workspace;

    public Project Project => step.Target!.Project;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyDictionary<string, string> Environment => environment.All;

    internal Step Step => step;

    internal Output Output => output;

    internal ProcessGroup Processes => processes;

    /// <summary>The full path for one that is relative to the workspace root.</summary>
    public string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(workspace.Root, path)));
}
