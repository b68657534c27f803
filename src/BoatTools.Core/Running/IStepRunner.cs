using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>Does the work of one step.</summary>
internal interface IStepRunner
{
    Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation);

    /// <summary>Says that the first step comes soon, and that nothing writes to the workspace until then.</summary>
    void GetReady()
    {
    }

    /// <summary>Says that code is about to run, or has run, that may write anywhere.</summary>
    void MakeWayForOtherCode()
    {
    }

    /// <summary>Says that no more steps come. It may be said more than once.</summary>
    void Close()
    {
    }
}
