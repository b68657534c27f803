namespace BoatTools.Processes;

/// <summary>Signals by the numbers that they have on Linux and macOS alike.</summary>
internal enum Signal
{
    HangUp = 1,
    Interrupt = 2,
    Kill = 9,
    Terminate = 15,
}
