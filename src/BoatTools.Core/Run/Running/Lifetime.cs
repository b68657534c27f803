using BoatTools.Processes;

namespace BoatTools.Running;

/// <summary>Processes and background work that are stopped together.</summary>
internal sealed record Lifetime(ProcessGroup Processes, BackgroundWork Background)
{
    public CancellationToken Cancellation => Background.End;
}
