using BoatTools.Workspaces;

namespace BoatTools.Executors;

/// <summary>What finding an executor needs from an ecosystem.</summary>
internal interface IExecutorSource
{
    /// <summary>What else may make an unknown executor available, as the end of a sentence.</summary>
    string? AdviceOnMissingExecutor { get; }

    Executor? FindExecutor(string name, Workspace workspace, BuildContext build);

    /// <summary>The names that an unknown one may be a misspelling of.</summary>
    IEnumerable<string> ExecutorNamesLike(string name, Workspace workspace);
}
