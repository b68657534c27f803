namespace BoatTools.Running;

/// <summary>A place for both log messages and the raw output of processes.</summary>
internal abstract class Output : IBoatLog
{
    public abstract void Write(OutputKind kind, string text);

    public void Verbose(string message) => Write(OutputKind.Verbose, message);

    public void Information(string message) => Write(OutputKind.Information, message);

    public void Warning(string message) => Write(OutputKind.Warning, message);

    public void Error(string message) => Write(OutputKind.Error, message);
}
