using System.Runtime.ExceptionServices;

namespace BoatTools.Running;

/// <summary>How a step ended.</summary>
internal enum StepStatus
{
    Succeeded,

    /// <summary>What depends on it may start, while it keeps running.</summary>
    Ready,
    Cached,
    SharedCache,
    Failed,

    /// <summary>The host passed over it. What depends on it still runs.</summary>
    Skipped,

    /// <summary>A failure elsewhere kept it from running.</summary>
    Blocked,

    /// <summary>It failed, but the script has said that the run goes on.</summary>
    Excused,
}

/// <summary>A step's status, with its own time and the reason for a failure.</summary>
internal sealed record StepResult(StepStatus Status, string? Reason = null)
{
    public static readonly StepResult Succeeded = new(StepStatus.Succeeded);

    public static readonly StepResult Skipped = new(StepStatus.Skipped);
    public static readonly StepResult Blocked = new(StepStatus.Blocked);
    public static readonly StepResult Interrupted = Failed("It was interrupted.");
    public static readonly StepResult Ready = new(StepStatus.Ready);

    public TimeSpan Duration { get; init; }

    /// <summary>What a script task has thrown, for its host to report.</summary>
    public ExceptionDispatchInfo? Error { get; init; }

    /// <summary>Whether the work of a failed step still goes on, so that it must not be tried again.</summary>
    public bool IsAbandoned { get; init; }

    public bool HoldsBackOthers => Status is StepStatus.Failed or StepStatus.Blocked;

    public bool IsFromCache => Status is StepStatus.Cached or StepStatus.SharedCache;

    public string Outcome => Status switch
    {
        StepStatus.Cached => "from the cache",
        StepStatus.SharedCache => "from the shared cache",
        StepStatus.Blocked => "not run",
        StepStatus.Excused => "failed",
        _ => Status.ToString().ToLowerInvariant(),
    };

    public static StepResult Failed(string reason) => new(StepStatus.Failed, reason);

    /// <summary>The failure for an exception of the script's own code.</summary>
    public static StepResult Thrown(Exception error) =>
        Failed(error.Message) with { Error = ExceptionDispatchInfo.Capture(error) };

    /// <summary>
    /// The failure for an exception. Its stack is of use only to the executor's author, at verbose level.
    /// </summary>
    public static StepResult From(Exception error, IBoatLog log)
    {
        if (error is not (BoatException or OperationCanceledException))
        {
            log.Verbose(error.ToString());
        }

        return Failed(error.Message);
    }

    public override string ToString() => FormattableString.Invariant($"{Outcome} in {Duration.TotalSeconds:0.00} s");
}
