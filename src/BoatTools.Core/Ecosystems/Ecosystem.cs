using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Generators;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.Ecosystems;

/// <summary>
/// All that the engine knows of a platform: its files, its projects and its executors. One instance serves one build.
/// </summary>
internal abstract class Ecosystem : IProjectSource, IExecutorSource
{
    public virtual FileConventions Conventions => FileConventions.None;

    public virtual IEnumerable<string> SettingNames => [];

    public virtual string? AdviceOnMissingExecutor => null;

    /// <summary>Makes each of its own executors, by name.</summary>
    protected abstract IReadOnlyDictionary<string, Func<Executor>> Executors { get; }

    public virtual void AddProjects(ProjectSearch search)
    {
    }

    public virtual string DescribeChoices(ReadOptions options, WorkspaceSettings settings) => "";

    public virtual Executor? FindExecutor(string name, Workspace workspace, BuildContext build) =>
        Executors.GetValueOrDefault(name)?.Invoke();

    public virtual IEnumerable<string> ExecutorNamesLike(string name, Workspace workspace) => Executors.Keys;

    public virtual IGeneratorTool? GeneratorToolFor(Workspace workspace, BuildContext build) => null;

    /// <summary>
    /// Ends the processes that reading or running has started. They start again when they are needed.
    /// </summary>
    public virtual void EndRun()
    {
    }
}
