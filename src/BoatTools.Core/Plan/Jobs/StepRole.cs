namespace BoatTools.Jobs;

/// <summary>What a step is to a request that is spread over machines.</summary>
internal enum StepRole
{
    /// <summary>It has no work.</summary>
    Idle,

    /// <summary>One job runs it, and the others get its cache entry.</summary>
    Travelling,

    /// <summary>It prepares a machine or cleans it up, so each job that needs it runs it.</summary>
    Repeated,

    /// <summary>
    /// It was asked for and is not cached, so it must run once and its effects stay on that machine. Or it comes
    /// after such a step, and may need those effects.
    /// </summary>
    Bound,
}
