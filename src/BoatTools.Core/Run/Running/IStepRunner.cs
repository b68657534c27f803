using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>Does the work of the steps that the scheduler starts.</summary>
internal interface IStepRunner
{
    Task<StepResult> RunAsync(StepStart start);
}

/// <summary>What the scheduler gives a step.</summary>
internal sealed record StepStart(WorkStep Step, Output Output)
{
    /// <summary>False where the step's criteria do not hold, or its host has passed over it.</summary>
    public Func<bool> IsWanted { get; init; } = () => true;

    /// <summary>Whether it has been started on the host's own thread, with no other step at work.</summary>
    public bool IsAlone { get; init; }

    /// <summary>The pipeline's way of running a plan that the step asks for.</summary>
    public InnerRun RunInside { get; init; } = (_, _, _) =>
        throw new InvalidOperationException("The step is in no pipeline.");

    /// <summary>Lets another step have its worker. Its dependents still wait for its result.</summary>
    public Action FreeWorker { get; init; } = () => { };
}
