using BoatTools.Running;

namespace BoatTools.Pipeline;

/// <summary>One concern around a step's work.</summary>
internal interface IStage
{
    /// <param name="work">The step.</param>
    /// <param name="next">Runs the stages inside this one, and then the work itself.</param>
    Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next);
}
