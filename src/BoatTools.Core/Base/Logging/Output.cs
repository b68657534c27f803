namespace BoatTools.Logging;

/// <summary>A place for both log messages and the raw output of processes.</summary>
internal abstract class Output : IBoatLog
{
    /// <summary>Whether verbose messages are shown, and so are worth working out.</summary>
    public abstract bool IsVerbose { get; }

    /// <summary>Whether it ends up before a person's eyes, as it comes.</summary>
    public virtual bool IsTerminal => false;

    /// <summary>Whether it is that of a step that was started before an earlier one had ended.</summary>
    public virtual bool IsAhead => false;

    public abstract void Write(OutputKind kind, string text);

    /// <summary>Says what is going on just now, in place of the last such line. Null takes it away.</summary>
    public abstract void ShowStatus(string? text);

    public void Verbose(string message) => Write(OutputKind.Verbose, message);

    public void Information(string message) => Write(OutputKind.Information, message);

    public void Warning(string message) => Write(OutputKind.Warning, message);

    public void Error(string message) => Write(OutputKind.Error, message);
}
