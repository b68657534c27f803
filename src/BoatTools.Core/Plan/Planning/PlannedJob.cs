namespace BoatTools.Planning;

/// <summary>One machine's part of a request.</summary>
/// <param name="Id">The job's id, or <see cref="Gather"/>.</param>
/// <param name="Cut">Is the same for the jobs of one jobs file, and for no others.</param>
/// <param name="StepsOfRequest">The steps of all jobs.</param>
/// <param name="HandedOver">Those whose outputs reach the gathering job by no cache entry of their own.</param>
internal sealed record PlannedJob(
    string Id,
    string Cut,
    IReadOnlyList<Step> StepsOfRequest,
    IReadOnlyList<WorkStep> HandedOver)
{
    /// <summary>The id of the job that comes after all others, and brings their outputs together.</summary>
    public const string Gather = "gather";

    public bool Gathers => Id == Gather;
}
