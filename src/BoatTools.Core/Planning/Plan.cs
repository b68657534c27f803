using BoatTools.Diagnostics;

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
}
