using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>A task of the build script, or one of the <c>boat:</c> tasks, as its host describes it.</summary>
/// <param name="name">The host's name for it.</param>
/// <param name="invoke">Runs its actions, and nothing else.</param>
internal sealed class ScriptTask(string name, Action invoke)
{
    /// <summary>The project of all script tasks, which is none of the workspace's.</summary>
    public static Project Project { get; } = new("", WorkspacePath.Root) { IsWorkspace = true };

    public string Name => name;

    public Action Invoke => invoke;

    /// <summary>It runs only if all of these hold. A run asks each at most once for a step.</summary>
    public IReadOnlyList<Func<bool>> Criteria { get; init; } = [];

    /// <summary>
    /// Runs its handlers for the end of its actions, given their error if they failed. Returning excuses that error.
    /// </summary>
    public Action<Exception?>? Conclude { get; init; }

    /// <summary>Null for a plain task, which runs alone, once and without the cache.</summary>
    public TaskDeclaration? Declaration { get; init; }

    public TargetDefinition Definition => field ??=
        Declaration?.Definition
            ?? new TargetDefinition(Project, name, executor: "") { Outputs = [], Parallelism = OnlyGathers };

    /// <summary>Whether its host can run it without BoatTools.</summary>
    public bool IsPlain => Declaration is null && !IsBuiltIn;

    public bool IsInParallel => Declaration is { IsInParallel: true };

    /// <summary>Gets the delegates and objects whose assemblies hold its code.</summary>
    public Func<IEnumerable<object>> Code { get; init; } = () => [invoke];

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

    /// <summary>Whether it is a built-in task that a dry run need not hold back.</summary>
    public bool TakesDryRun { get; init; }

    /// <summary>Whether it has no actions.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>Whether it has no code at all, and so is in no other step's way.</summary>
    public bool OnlyGathers { get; init; }

    /// <summary>The names of what it depends on and, if it is a chain, of the members of all its stages.</summary>
    public IEnumerable<string> NamedWork => Definition is { IsChain: true, Options: { } options }
        ? Needs.Concat(new Chain(options, new Faults()).AllMembers.Select(member => member.Name))
        : Needs;
}
