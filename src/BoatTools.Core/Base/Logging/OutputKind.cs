namespace BoatTools.Logging;

/// <summary>Where a piece of output goes: a process's raw streams, or a level of the log.</summary>
internal enum OutputKind
{
    StandardOutput,
    StandardError,
    Verbose,
    Information,
    Warning,
    Error,
}
