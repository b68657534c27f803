namespace BoatTools.Diagnostics;

/// <summary>One mistake of the user's, with its place where that is known.</summary>
internal sealed record Fault(Origin? Origin, string Message)
{
    /// <summary>Whether it only says what to do about the faults before it.</summary>
    public bool IsAdvice { get; init; }

    public override string ToString() => Origin is null ? Message : $"{Origin}: {Message}";
}
