using BoatTools.Diagnostics;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Requests;

/// <summary>A task for a host to register: one step or, in a very large plan, a stretch of them.</summary>
internal sealed class HostTask(IReadOnlyList<Step> steps)
{
    public IReadOnlyList<Step> Steps => steps;

    public Step First => steps[0];

    public bool IsFolded => steps.Count > 1;

    public string Name => IsFolded ? $"{First.Name} to {steps[^1].Name} ({steps.Count} steps)" : First.Name;

    /// <summary>The script's own task that does the work, under its own name or as a repeat.</summary>
    public ScriptTask? Script => First is ScriptStep { Script: { IsBuiltIn: false } script } ? script : null;

    /// <summary>Whether the host has this task already: it is the script's own, and no repeat.</summary>
    public bool IsRegistered => Script?.Name == Name;

    /// <summary>False for a chain and a group, which only gather other tasks.</summary>
    public bool HasWork => IsFolded || First is WorkStep;

    /// <inheritdoc cref="Step.SkipReason"/>
    public string? SkipReason => IsFolded ? null : First.SkipReason;

    public IReadOnlyList<HostTask> Needs { get; set; } = [];

    public string Description => IsFolded ? "Runs steps that are too many to list one by one." : Describe(First);

    private static string Describe(Step step)
    {
        var configuration = step.Configuration is null ? "" : $" Configuration: {step.Configuration}.";
        var stage = step.Stage is null ? "" : $", stage {step.Stage}";
        var chain = step.Chain is null ? "" : $" Member of {step.Chain.Name}{stage}.";
        return CiText.Defuse(Purpose(step) + configuration + chain).Trim();
    }

    private static string Purpose(Step step) => step switch
    {
        { Target.Description: { } given } => given,
        ScriptStep { Script.Description: { Length: > 0 } given } => given,
        DefinedStep { Definition.IsChain: true } chain => DescribeChain(chain.Definition),
        GroupStep group => $"Runs {group.TargetName} in every selected project that has it.",
        WholeStep whole => $"Gathers {string.Join(" and ", whole.Needs)}.",
        TargetStep target => $"Runs {target.Target.Executor}.",
        _ => "",
    };

    private static string DescribeChain(TargetDefinition chain)
    {
        var stages = Chain.StagesOf(chain).Distinct().ToList();
        return stages.Count == 0 ? "A chain." : $"A chain with the stages {string.Join(", ", stages)}.";
    }
}
