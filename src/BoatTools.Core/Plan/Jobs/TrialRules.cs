namespace BoatTools.Jobs;

/// <summary>One way to cut a graph.</summary>
/// <param name="Agents">How many jobs may run at once.</param>
/// <param name="StartSeconds">What it costs to start a job.</param>
internal sealed record TrialRules(int Agents, double StartSeconds)
{
    /// <summary>A job takes no further step that would make it longer. Until it ends, it hands nothing on.</summary>
    public double JobSeconds { get; init; }

    /// <summary>
    /// Jobs start in at most this many waves, each after the last has ended. Null lets each start when it can.
    /// </summary>
    public int? Waves { get; init; }

    /// <summary>A wave of one job, which can take any stretch of steps that depend on each other.</summary>
    public int? NarrowWave { get; init; }
}
