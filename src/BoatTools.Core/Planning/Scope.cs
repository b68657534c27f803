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

    /// <summary>How many chains directly hold one another here.</summary>
    public int Nesting { get; init; }
}
