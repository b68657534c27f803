using BoatTools.Running;
using BoatTools.Scripts;

namespace BoatTools.Pipeline;

/// <summary>A script task's criteria before it, and its handlers after it, also on a hit.</summary>
internal sealed class ScriptRulesStage : IStage
{
    public Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next) =>
        work is ScriptWork script ? ByRulesAsync(script, next) : next();

    private static async Task<StepResult> ByRulesAsync(ScriptWork work, Func<Task<StepResult>> next)
    {
        if (!work.Start.IsWanted())
        {
            return StepResult.Skipped;
        }

        var result = await next();
        if (work.Script.Conclude is not { } conclude)
        {
            return result;
        }

        var hasFailed = result.Status == StepStatus.Failed;
        var error = hasFailed
            ? result.Error?.SourceException ?? new BoatException(PlanRun.Describe(work.Step, result))
            : null;
        var handled = work.Call(() => conclude(error));
        if (handled.Error is null)
        {
            return hasFailed ? result with { Status = StepStatus.Excused } : result;
        }

        return handled.Error.SourceException == error ? result : handled;
    }
}
