using BoatTools.Logging;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>Makes the work of a workspace target.</summary>
internal delegate StepWork TargetWork(StepStart start, TargetStep step);

/// <summary>Runs a plan as a part of a step, with its output in that step's.</summary>
internal delegate Task<PlanRun> InnerRun(RunScope inner, TargetWork workOfTarget, Output output);
