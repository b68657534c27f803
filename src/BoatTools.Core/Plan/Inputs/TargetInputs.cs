using BoatTools.Workspaces;

namespace BoatTools.Inputs;

/// <summary>All that a target's result depends on.</summary>
/// <param name="Groups">Its own inputs first, then those of projects that it names.</param>
/// <param name="Inherited">Inputs that count in every project that a project depends on, directly or not.</param>
internal sealed record TargetInputs(IReadOnlyList<InputGroup> Groups, IReadOnlyList<InheritedInput> Inherited);

/// <summary>A named input or a file pattern, as each dependency of <paramref name="Project"/> reads it.</summary>
internal sealed record InheritedInput(Project Project, string Input);
