using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;
using BoatTools.Workspaces;

namespace BoatTools.Executors;

/// <summary>Runs a step through its executor.</summary>
internal sealed class ExecutorRunner(Workspace workspace, ExecutorCatalog executors, ProcessGroup processes, BackgroundWork background, Func<Dictionary<string, string>> caller) : IStepRunner
{
    public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        if (step.Script is not null)
        {
            step.Script.Invoke();
            return StepResult.Succeeded;
        }

        var executor = executors.Find(step.Target!.Executor)!;
        var environment = new StepEnvironment(workspace.Root, step, caller());
        executor.AddEnvironment(step.Options, environment);
        var ready = new TaskCompletionSource<ExecutorResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var whole = FollowAsync(executor.RunAsync(new ExecutorContext(workspace, step, environment, output, processes, background.End)), ready, output);
        background.Add(whole);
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
