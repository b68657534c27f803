namespace BoatTools.Planning;

/// <summary>
/// What a chain's <c>finallyTargets</c> clean up after. Once any of it has started, nothing stops them.
/// </summary>
/// <param name="Guarded">The steps that the chain's other members have brought into the plan.</param>
internal sealed record CleanUp(IReadOnlyList<Step> Guarded);
