using BoatTools.Running;
using BoatTools.Scripts;

namespace BoatTools.Pipeline;

/// <summary>A script task's criteria before it, and its handlers after it, also on a hit.</summary>
internal sealed class ScriptRulesStage : IStage
{
    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        if (!work.Start.IsWanted())
        {
            return StepResult.Skipped;
        }

        var result = await next();
        if (work is not ScriptWork { Script.Conclude: { } conclude } script)
        {
            return result;
        }

        var hasFailed = result.Status == StepStatus.Failed;
        var error = hasFailed
            ? result.Error?.SourceException ?? new BoatException(PlanRun.Describe(work.Step, result))
            : null;
        var handled = script.Call(() => conclude(error));
        if (handled.Error is null)
        {
            return hasFailed ? result with { Status = StepStatus.Excused } : result;
        }

        return handled.Error.SourceException == error ? result : handled;
    }
}
