using BoatTools.Arguments;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>What the user asked for.</summary>
/// <param name="Targets">Target strings, bare target names and names of script tasks, to run in this order.</param>
/// <param name="Flags">The flags that came with them.</param>
internal sealed record PlanRequest(IReadOnlyList<string> Targets, Flags Flags)
{
    public ScriptTasks Scripts { get; init; } = ScriptTasks.None;

    /// <summary>Narrows the targets that a request names. What those depend on runs regardless.</summary>
    public Func<IReadOnlyList<TargetDefinition>, IEnumerable<TargetDefinition>> Select { get; init; } = targets =>
        targets;

    /// <summary>
    /// Adds every other target after the requested ones and tolerates faults, for a host's list of tasks.
    /// </summary>
    public bool ListsEverything { get; init; }

    /// <summary>The changed files for <c>--affected</c>, where git has been asked already.</summary>
    public IReadOnlyList<string>? Changes { get; init; }

    /// <summary>Leaves out what cannot be planned, for a plan that is only looked at.</summary>
    public bool ToleratesFaults { get; init; }

    /// <summary>Drops the <c>dependsOn</c> entry that would close a cycle, with a warning.</summary>
    public bool IgnoresCycles { get; init; }

    /// <summary>What an executor asks for, in place of names.</summary>
    public ComposedTarget? Composed { get; init; }

    /// <summary>A target with options that replace its own.</summary>
    public sealed record ComposedTarget(TargetReference Reference, JObject Overrides);
}
