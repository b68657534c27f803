namespace BoatTools.Logging;

/// <summary>A piece of output that is kept for later.</summary>
internal sealed record OutputChunk(OutputKind Kind, string Text);
