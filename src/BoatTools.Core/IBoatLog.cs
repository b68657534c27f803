namespace BoatTools;

/// <summary>The build's log. Messages are plain text, never format strings.</summary>
public interface IBoatLog
{
    /// <summary>Writes a detail that only a verbose build shows.</summary>
    void Verbose(string message);

    /// <summary>Writes a message of normal importance.</summary>
    void Information(string message);

    /// <summary>Writes a warning.</summary>
    void Warning(string message);

    /// <summary>Writes an error. This does not fail the build.</summary>
    void Error(string message);
}
