using BoatTools.Diagnostics;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;

namespace BoatTools.Executors;

/// <summary>Runs a step through its executor.</summary>
internal sealed class ExecutorRunner(RunContext run) : IStepRunner
{
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    public Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        step.Script?.Invoke();
        return step.Script is null
            ? RunClaimingAsync(run.ContextFor(step, output))
            : Task.FromResult(StepResult.Succeeded);
    }

    /// <summary>
    /// Runs a step that is not cached. It keeps away from a cached one that is making an entry of the same place.
    /// </summary>
    public static async Task<StepResult> RunClaimingAsync(ExecutorContext context)
    {
        var outputs = OutputPatterns.Of(context.Step, context.Workspace, new Faults());
        OutputClaim? claim = null;
        try
        {
            var needsNone = outputs.IsGuess || outputs.Bases.Count == 0 || context.Target.Continuous;
            claim = needsNone ? null : await ClaimAsync(context, outputs.Bases, alone: false, context.Cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Where nothing can be locked, nothing can be cached either.
        }

        using (claim)
        {
            return await RunAsync(context);
        }
    }

    /// <inheritdoc cref="OutputLocks.ClaimAsync"/>
    public static async Task<OutputClaim?> ClaimAsync(
        ExecutorContext context,
        IReadOnlyList<string> places,
        bool alone,
        CancellationToken cancellation)
    {
        var request = new ClaimRequest(context.Step.Name, places, alone)
        {
            WaitsForOthers = context.Executor.TakesBatches,
            IsComposed = context.Run.IsComposed,
            OuterBuilds = ProcessGroup.OuterBuilds(),
        };
        return context.Claim = await context.Run.Locks.ClaimAsync(request, Announce, cancellation);

        void Announce(string holder, bool isElsewhere)
        {
            context.ReportStatus($"waiting for {holder}");
            context.Output.Write(
                isElsewhere ? OutputKind.Information : OutputKind.Verbose,
                $"{context.Step} waits for {holder}, which writes to the same place.");
        }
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

        var whole = context.Run.Background.Start(context.Step, Work, context.Processes.EndAsync);
        await Task.WhenAny(ready.Task, whole);
        return await (ready.Task.IsCompleted ? ready.Task : whole);

        Task<StepResult> Work(CancellationToken stop)
        {
            context.Cancellation = stop;
            return isReadyAtOnce ? Task.Run(() => FollowAsync(context, ready), CancellationToken.None) : FollowAsync(context, ready);
        }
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

        // A server may have forked, and must serve until it is stopped. What a finished step leaves running, it means
        // to.
        if (last.Status == StepStatus.Failed)
        {
            await context.Processes.EndAsync();
        }
        else if (!ready.Task.IsCompleted)
        {
            context.Processes.Release();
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
