namespace BoatTools.Planning;

/// <summary>What a step inherits from the place where it enters the plan.</summary>
/// <param name="Asked">The configuration that was asked for.</param>
internal sealed record Scope(string? Asked)
{
    /// <summary>The innermost chain that is being laid out.</summary>
    public Step? Chain { get; init; }

    /// <summary>What a new step must follow, because of the chains around it.</summary>
    public IReadOnlyList<Step> Follows { get; init; } = [];

    /// <summary>What was asked for earlier in the same list.</summary>
    public IReadOnlyList<Step> After { get; init; } = [];

    /// <summary>Among a chain's <c>finallyTargets</c>, the member before, whose end a new step awaits.</summary>
    public IReadOnlyList<Step> Awaits { get; init; } = [];

    /// <inheritdoc cref="Step.CleanUp"/>
    public CleanUp? CleanUp { get; init; }

    /// <summary>How many chains directly hold one another here.</summary>
    public int Nesting { get; init; }

    /// <summary>
    /// The scope for what is asked for after these steps. A task that may run in parallel holds nothing up.
    /// </summary>
    public Scope Behind(IEnumerable<Step> steps) =>
        this with { After = [.. After, .. steps.Where(step => step is not ScriptStep { Script.IsInParallel: true })] };

    /// <summary>Gives a new step its place.</summary>
    /// <param name="step">The step.</param>
    /// <param name="member">Where the innermost chain names it, if it does.</param>
    public T Place<T>(T step, ChainMember? member)
        where T : Step
    {
        step.Chain = member is null ? null : Chain;
        step.Stage = member?.Stage;
        step.MemberOrigin = member?.Origin;
        step.IsPreTarget = member?.Block == Planning.Chain.Pre;
        step.Follows = Follows;
        step.CleanUp = CleanUp;

        // The host's own ordering rules must stay free to move a script task.
        step.After = step is ScriptStep ? Awaits : [.. After, .. Awaits];
        return step;
    }
}
