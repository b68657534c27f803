using BoatTools.Diagnostics;

namespace BoatTools.Planning;

/// <summary>A name in one of a chain's lists.</summary>
internal sealed record ChainMember(string Name, Origin? Origin, string? Stage, string Block);
