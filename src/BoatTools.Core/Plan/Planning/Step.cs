using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>One run of one target or script task. What a chain names twice makes two steps.</summary>
public class Step
{
    private protected Step(StepKind kind, string name, TargetDefinition? target)
    {
        Kind = kind;
        Name = kind == StepKind.Script ? name : CiText.Name(name);
        Target = target;
    }

    /// <summary>
    /// The name that the host shows, unique in the plan: <c>app:lint</c>, and for a repeat <c>app:lint (2)</c>.
    /// </summary>
    public string Name { get; internal set; }

    /// <summary>What the step stands for.</summary>
    public StepKind Kind { get; }

    /// <summary>The target. It is null for a script task and for a bare name.</summary>
    public TargetDefinition? Target { get; }

    /// <summary>The configuration that the target runs with.</summary>
    public string? Configuration { get; private protected init; }

    /// <summary>The chain that this step is a member of.</summary>
    public Step? Chain { get; internal set; }

    /// <summary>The stage that made it a member; null for a member of the chain's root.</summary>
    public string? Stage { get; internal set; }

    /// <summary>The steps that it depends on and, for a chain or a group, those that it consists of.</summary>
    public IReadOnlyList<Step> Needs { get; internal set; } = [];

    /// <summary>Steps that must have succeeded first because of a chain's order.</summary>
    internal IReadOnlyList<Step> Follows { get; set; } = [];

    /// <summary>Steps that come first, whatever their result.</summary>
    internal IReadOnlyList<Step> After { get; set; } = [];

    internal IEnumerable<Step> Predecessors => After.Concat(Follows).Concat(Needs);

    /// <summary>Where its chain names it.</summary>
    internal Origin? MemberOrigin { get; set; }

    /// <summary>Whether its chain has it among the <c>preTargets</c>.</summary>
    internal bool IsPreTarget { get; set; }

    /// <summary>Is set for a chain's <c>finallyTargets</c>, and for what only they need.</summary>
    internal CleanUp? CleanUp { get; set; }

    /// <summary>Why it is passed over although it is planned; null when it is to run.</summary>
    internal string? SkipReason { get; set; }

    /// <summary>Whether a request names this step, as opposed to needing it.</summary>
    internal bool IsRequested
    {
        get => field || Whole?.IsRequested == true;
        set;
    }

    /// <summary>The step that gathers this one and the other parts of its target.</summary>
    internal Step? Whole { get; set; }

    /// <summary>False for one that only gathers others, runs nothing, or is a task without actions.</summary>
    internal bool HasActions =>
        this is TargetStep { Target.Executor: not ExecutorNames.Noop } or ScriptStep { Script.IsEmpty: false };

    /// <summary>Whether a chain names it, or the target that it is a part of.</summary>
    internal bool IsMember => (Whole ?? this).Chain is not null;

    /// <summary>Is shared by steps that go on after one of them has failed.</summary>
    internal object? Peers { get; set; }

    /// <summary>Its place in <see cref="Plan.Steps"/>.</summary>
    internal int Index { get; set; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>All that must have succeeded before it, directly or not.</summary>
    internal IEnumerable<Step> Earlier() =>
        Graphs.PostOrder([this], step => step.Needs.Concat(step.Follows)).SkipLast(1);
}
