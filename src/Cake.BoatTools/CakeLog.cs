using BoatTools;
using Cake.Core.Diagnostics;

namespace Cake.BoatTools;

/// <summary>Passes messages to Cake's log, which would read their braces as a format.</summary>
internal sealed class CakeLog(ICakeLog log) : IBoatLog
{
    public void Verbose(string message) => log.Verbose("{0}", message);

    public void Information(string message) => log.Information("{0}", message);

    public void Warning(string message) => log.Warning("{0}", message);

    public void Error(string message) => log.Error("{0}", message);
}
