using BoatTools.Diagnostics;
using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>Everything that a request runs, checked and in order.</summary>
public sealed class Plan
{
    internal Plan(IReadOnlyList<Step> steps, IReadOnlyList<Step> roots, IReadOnlyList<Fault> warnings) =>
        (Steps, Roots, Warnings) = (steps, roots, warnings);

    /// <summary>The steps in the order of a sequential run. Each comes after all that it waits for.</summary>
    public IReadOnlyList<Step> Steps { get; }

    /// <summary>The step that answers each requested name.</summary>
    internal IReadOnlyList<Step> Roots { get; }

    internal IReadOnlyList<Fault> Warnings { get; }

    /// <summary>The workspace that it was made for.</summary>
    internal Workspace Workspace { get; init; } = null!;

    /// <summary>The names that were asked for.</summary>
    internal IReadOnlyList<string> Request { get; init; } = [];

    /// <summary>The continuous steps that serve no other work, and so are what the user wants to keep running.</summary>
    internal HashSet<Step> OpenEnds()
    {
        var working = Steps.Where(step => step.Script is { IsEmpty: false } || (step.Kind == StepKind.Target && step.Target!.Executor != ExecutorNames.Noop));
        var serving = Graphs.PostOrder(working.SelectMany(step => step.Needs.Concat(step.Follows)), step => step.Needs.Concat(step.Follows));
        return [.. Steps.Where(step => step is { Kind: StepKind.Target, Target.Continuous: true }).Except(serving)];
    }
}
