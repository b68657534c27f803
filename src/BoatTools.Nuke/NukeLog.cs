using Serilog;

namespace BoatTools.Nuke;

/// <summary>Passes messages to Nuke's log, which would read their braces as a template.</summary>
internal sealed class NukeLog : IBoatLog
{
    private const string Literally = "{Text:l}";

    public void Verbose(string message) => Log.Verbose(Literally, message);

    public void Information(string message) => Log.Information(Literally, message);

    public void Warning(string message) => Log.Warning(Literally, message);

    public void Error(string message) => Log.Error(Literally, message);
}
