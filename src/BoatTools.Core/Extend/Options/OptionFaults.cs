using BoatTools.Diagnostics;

namespace BoatTools.Options;

/// <summary>
/// Where faults in a set of options go, with whose options they are and the place to blame for a missing one.
/// </summary>
internal sealed record OptionFaults(Faults All, string Subject, Origin? Origin);
