namespace BoatTools.Workspaces;

/// <summary>The parts that a target consists of, each of which is a step: its frameworks, for example.</summary>
/// <param name="Option">The option that chooses one part. Where it is set, the target is one step.</param>
/// <param name="Names">The parts.</param>
internal sealed record TargetParts(string Option, IReadOnlyList<string> Names);
