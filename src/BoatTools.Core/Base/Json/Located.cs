using BoatTools.Diagnostics;

namespace BoatTools.Json;

/// <summary>A string with the place where the user wrote it.</summary>
internal sealed record Located(string Text, Origin? Origin);
