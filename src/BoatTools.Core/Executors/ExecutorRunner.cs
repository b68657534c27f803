using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Executors;

/// <summary>Runs a step through its executor.</summary>
internal sealed class ExecutorRunner(RunContext run) : IStepRunner
{
    public Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        step.Script?.Invoke();
        return step.Script is null ? RunAsync(run.ContextFor(step, output)) : Task.FromResult(StepResult.Succeeded);
    }

    public static async Task<StepResult> RunAsync(ExecutorContext context)
    {
        var ready = new TaskCompletionSource<ExecutorResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var whole = FollowAsync(context, ready);
        context.Run.Background.Add(whole);
        var result = await await Task.WhenAny(ready.Task, whole);
        return result.IsReady ? new StepResult(StepStatus.Ready) : result.Succeeded ? StepResult.Succeeded : StepResult.Failed(result.Error!);
    }

    private static async Task<ExecutorResult> FollowAsync(ExecutorContext context, TaskCompletionSource<ExecutorResult> ready)
    {
        var last = ExecutorResult.Failure("The executor ended without a result.");
        await foreach (var result in context.Executor.RunAsync(context))
        {
            last = result;
            if (result.IsReady)
            {
                ready.TrySetResult(result);
            }
            else if (ready.Task.IsCompleted && !result.Succeeded)
            {
                context.Log.Warning($"{context.Step} has failed since it became ready. {result.Error}");
            }
        }

        return ready.Task.IsCompleted ? ExecutorResult.Ready : last;
    }
}
