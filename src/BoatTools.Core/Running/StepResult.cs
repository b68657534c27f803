namespace BoatTools.Running;

/// <summary>How a step ended.</summary>
internal enum StepStatus
{
    Succeeded,
    Cached,
    Failed,

    /// <summary>The host passed over it. What depends on it still runs.</summary>
    Skipped,

    /// <summary>A failure elsewhere kept it from running.</summary>
    Blocked,
}

/// <summary>A step's status, with its own time and the reason for a failure.</summary>
internal sealed record StepResult(StepStatus Status, string? Reason = null)
{
    public static readonly StepResult Succeeded = new(StepStatus.Succeeded);

    public TimeSpan Duration { get; init; }

    public bool HoldsBackOthers => Status is StepStatus.Failed or StepStatus.Blocked;

    public static StepResult Failed(string reason) => new(StepStatus.Failed, reason);
}
