namespace BoatTools.Jobs;

/// <summary>What one agent does.</summary>
/// <param name="Id">Its name on the command line.</param>
/// <param name="Needs">The jobs that must have ended first.</param>
/// <param name="Steps">The names of the steps that it runs, in their order.</param>
internal sealed record Job(string Id, IReadOnlyList<string> Needs, IReadOnlyList<string> Steps)
{
    /// <summary>Counts from 1, and is higher than that of any job that it needs.</summary>
    public int Wave { get; init; }

    /// <summary>The expected time of its steps.</summary>
    public double Seconds { get; init; }
}
