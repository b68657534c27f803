namespace BoatTools.Testing;

/// <summary>How a request to a <see cref="TestWorkspace"/> ended.</summary>
public sealed class TestResult
{
    internal TestResult(string? error, string log) => (Error, Log) = (error, log);

    /// <summary>Whether it succeeded.</summary>
    public bool Succeeded => Error is null;

    /// <summary>The message that the user would read; null when it succeeded.</summary>
    public string? Error { get; }

    /// <summary>All that a verbose build would have shown.</summary>
    public string Log { get; }
}
