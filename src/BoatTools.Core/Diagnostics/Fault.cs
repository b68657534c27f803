namespace BoatTools.Diagnostics;

/// <summary>One mistake of the user's, with its place where that is known.</summary>
internal sealed record Fault(Origin? Origin, string Message)
{
    public override string ToString() => Origin is null ? Message : $"{Origin}: {Message}";
}
