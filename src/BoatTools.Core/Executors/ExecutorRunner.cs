using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Executors;

/// <summary>Runs a step through its executor.</summary>
internal sealed class ExecutorRunner(RunContext run) : IStepRunner
{
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    public Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        step.Script?.Invoke();
        return step.Script is null ? RunAsync(run.ContextFor(step, output)) : Task.FromResult(StepResult.Succeeded);
    }

    /// <summary>Returns when the executor has ended or is ready.</summary>
    public static async Task<StepResult> RunAsync(ExecutorContext context)
    {
        var ready = new TaskCompletionSource<StepResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var isReadyAtOnce = context.Target.Continuous && !context.Executor.ReportsReadiness(context.Options);
        if (isReadyAtOnce)
        {
            ready.SetResult(StepResult.Ready);
        }

        var whole = context.Run.Background.Start(context.Step, stop =>
        {
            context.Cancellation = stop;
            return isReadyAtOnce ? Task.Run(() => FollowAsync(context, ready), CancellationToken.None) : FollowAsync(context, ready);
        });
        await Task.WhenAny(ready.Task, whole);
        return await (ready.Task.IsCompleted ? ready.Task : whole);
    }

    private static async Task<StepResult> FollowAsync(ExecutorContext context, TaskCompletionSource<StepResult> ready)
    {
        var last = StepResult.Failed("The executor ended without a result.");
        var hasResult = false;
        try
        {
            await foreach (var result in context.Executor.RunAsync(context))
            {
                if (hasResult && last.Reason is not null && !ready.Task.IsCompleted)
                {
                    context.Log.Warning(last.Reason);
                }

                (last, hasResult) = (result.Succeeded ? StepResult.Succeeded : StepResult.Failed(result.Error!), true);
                if (result.IsReady || (result.Succeeded && context.Target.Continuous))
                {
                    ready.TrySetResult(StepResult.Ready);
                }

                await WarnIfLateAsync();

                // Leaving the loop runs the stream's own clean-up, even if it never looks at its token.
                context.Cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (Exception error)
        {
            last = StepResult.From(error, context.Log);
            await WarnIfLateAsync();
        }

        return last;

        async Task WarnIfLateAsync()
        {
            if (last.Reason is null || !ready.Task.IsCompleted)
            {
                return;
            }

            // A terminal sends Ctrl-C to the server too, which may end before the build has heard of it.
            await Task.WhenAny(Task.Delay(SignalDelay, context.Cancellation));
            if (!context.Cancellation.IsCancellationRequested)
            {
                context.Log.Warning($"{context.Step} has failed since it became ready. {last.Reason}");
            }
        }
    }
}
