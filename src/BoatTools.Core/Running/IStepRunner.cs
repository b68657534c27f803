using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>Does the work of one step.</summary>
internal interface IStepRunner
{
    Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation);

    /// <summary>Says that a script task comes next, while no step is running.</summary>
    void MakeWayForOtherCode()
    {
    }
}
