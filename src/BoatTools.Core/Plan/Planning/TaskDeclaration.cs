using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>What a script task asks of BoatTools.</summary>
/// <param name="Definition">Its inputs, outputs, limits and chain, as a target would have them.</param>
/// <param name="IsInParallel">Whether it needs nothing but its own dependencies before it.</param>
/// <param name="KeyedOn">Each gets a value that its result depends on.</param>
internal sealed record TaskDeclaration(
    TargetDefinition Definition,
    bool IsInParallel,
    IReadOnlyList<Func<object?>> KeyedOn);
