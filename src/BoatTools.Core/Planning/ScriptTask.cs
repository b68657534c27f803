namespace BoatTools.Planning;

/// <summary>A task of the build script, or one of the <c>boat:</c> tasks, as far as ordering is concerned.</summary>
/// <param name="Name">The host's name for it.</param>
/// <param name="Invoke">Runs it where the host does not: in a run from code, and for a built-in task.</param>
internal sealed record ScriptTask(string Name, Action Invoke)
{
    /// <summary>Script tasks and workspace targets that it depends on.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>Those of <see cref="Needs"/> that may be absent.</summary>
    public IReadOnlyList<string> Optional { get; init; } = [];

    /// <summary>Workspace targets that depend on it.</summary>
    public IReadOnlyList<string> NeededBy { get; init; } = [];

    /// <summary>Script tasks that come first if they run at all.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>Script tasks that it brings into the run after itself.</summary>
    public IReadOnlyList<string> Triggers { get; init; } = [];

    public string? Description { get; init; }

    public bool IsBuiltIn { get; init; }

    /// <summary>Whether it only gathers other tasks.</summary>
    public bool IsEmpty { get; init; }
}
