using BoatTools.Diagnostics;
using BoatTools.Planning;

namespace BoatTools.Hosting;

/// <summary>A task for a host to register: one step or, in a very large plan, a stretch of them.</summary>
internal sealed class HostTask(IReadOnlyList<Step> steps)
{
    public IReadOnlyList<Step> Steps => steps;

    public bool IsFolded => steps.Count > 1;

    public string Name => IsFolded ? $"{steps[0].Name} to {steps[^1].Name} ({steps.Count} steps)" : steps[0].Name;

    /// <summary>The script's own task that does the work, under its own name or as a repeat.</summary>
    public ScriptTask? Script => steps[0].Script is { IsBuiltIn: false } script ? script : null;

    /// <summary>Whether the host has this task already: it is the script's own, and no repeat.</summary>
    public bool IsRegistered => Script?.Name == Name;

    /// <summary>False for a chain and a group, which only gather other tasks.</summary>
    public bool HasWork => IsFolded || steps[0].Kind is StepKind.Target or StepKind.Script;

    public IReadOnlyList<HostTask> Needs { get; set; } = [];

    public string Description => IsFolded ? "Runs steps that are too many to list one by one." : Describe(steps[0]);

    private static string Describe(Step step)
    {
        var what = step.Target?.Description ?? step.Script?.Description ?? step.Kind switch
        {
            StepKind.Chain when Chain.StagesOf(step.Target!).Distinct().ToList() is { Count: > 0 } stages => $"A chain with the stages {string.Join(", ", stages)}.",
            StepKind.Chain => "A chain.",
            StepKind.Group => $"Runs {step.Name.Replace(NameResolver.EveryProject, "", StringComparison.Ordinal)} in every selected project that has it.",
            StepKind.Script => "",
            _ => $"Runs {step.Target!.Executor}.",
        };
        var configuration = step.Configuration is null ? "" : $" Configuration: {step.Configuration}.";
        var chain = step.Chain is null ? "" : $" Member of {step.Chain.Name}{(step.Stage is null ? "" : $", stage {step.Stage}")}.";
        return CiText.Defuse(what + configuration + chain).Trim();
    }
}
