using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Executors;

/// <summary>Runs a step through its executor.</summary>
internal sealed class ExecutorRunner(RunContext run) : IStepRunner
{
    public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        if (step.Script is not null)
        {
            step.Script.Invoke();
            return StepResult.Succeeded;
        }

        var executor = run.Executors.Find(step.Target!.Executor)!;
        var environment = new StepEnvironment(run.Workspace.Root, step, run.Environment());
        executor.AddEnvironment(step.Options, environment);
        var ready = new TaskCompletionSource<ExecutorResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var whole = FollowAsync(executor.RunAsync(new ExecutorContext(run, step, environment, output)), ready, output);
        run.Background.Add(whole);
        var result = await await Task.WhenAny(ready.Task, whole);
        return result.Succeeded ? StepResult.Succeeded : StepResult.Failed(result.Error!);
    }

    private static async Task<ExecutorResult> FollowAsync(IAsyncEnumerable<ExecutorResult> results, TaskCompletionSource<ExecutorResult> ready, Output output)
    {
        var last = ExecutorResult.Failure("The executor ended without a result.");
        await foreach (var result in results)
        {
            last = result;
            if (result.IsReady)
            {
                ready.TrySetResult(result);
            }
            else if (ready.Task.IsCompleted && !result.Succeeded)
            {
                output.Warning($"A step that was ready has failed since. {result.Error}");
            }
        }

        return ready.Task.IsCompleted ? ExecutorResult.Ready : last;
    }
}
