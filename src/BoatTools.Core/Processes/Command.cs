namespace BoatTools.Processes;

/// <summary>A process to start.</summary>
internal sealed record Command(string Program, IReadOnlyList<string> Arguments)
{
    public required string Directory { get; init; }

    /// <summary>The whole environment; null for the build's own.</summary>
    public IReadOnlyDictionary<string, string>? Environment { get; init; }

    /// <summary>A command line to use as it is, for cmd, which has quoting rules of its own.</summary>
    public string? VerbatimArguments { get; init; }
}
