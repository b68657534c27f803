using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>A step that an executor does.</summary>
internal sealed class ExecutorWork : StepWork
{
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    private readonly Executor _executor;
    private readonly ExecutorContext _context;

    public ExecutorWork(StepStart start, TargetStep step, RunContext run)
        : base(start, run.Scope, new StepEnvironment(run.Workspace.Root, step, run.Build.Environment()))
    {
        _executor = run.Executors.Of(step);
        _executor.AddEnvironment(step.Options, Environment);
        _context = new ExecutorContext(run, step, this);
    }

    public override bool WritesNothing => _executor is NoopExecutor;

    public override bool WaitsForOthers => _executor.TakesBatches;

    public override Task<Footprint> FootprintAsync(OutputSet declared) => _executor.FootprintAsync(_context, declared);

    public override async Task<IEnumerable<KeyPart>> DescribeCodeAsync() =>
    [
        new("the executor", $"{Step.Definition.Executor} {_executor.Version}"),
        new("the executor's own hash", await _executor.HashAsync(_context) ?? ""),
        .. Step.Options.Properties().Select(DescribeOption),
        .. _executor.MayCaptureScriptValues ? Run.ScriptValues() : [],
    ];

    public override async Task<StepResult> AttemptAsync()
    {
        var ready = new TaskCompletionSource<StepResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var isReadyAtOnce = Step.Definition.Continuous && !_executor.ReportsReadiness(Step.Options);
        if (isReadyAtOnce)
        {
            ready.SetResult(StepResult.Ready);
        }

        var whole = Lifetime.Background.Start(Step, Work, _context.Processes.EndAsync, Cancellation);
        await Task.WhenAny(ready.Task, whole);
        return await (ready.Task.IsCompleted ? ready.Task : whole);

        Task<StepResult> Work(CancellationToken stop)
        {
            _context.Cancellation = stop;
            return isReadyAtOnce ? Task.Run(() => FollowAsync(ready), CancellationToken.None) : FollowAsync(ready);
        }
    }

    // Most options are text, for which the JSON writer need not be loaded.
    private static KeyPart DescribeOption(JProperty option)
    {
        var isText = option.Value.Type == JTokenType.String;
        var value = isText ? $"\"{option.Value.ToText()}\"" : option.Value.ToString(Formatting.None);
        return new KeyPart($"the option {option.Name}", value);
    }

    private async Task<StepResult> FollowAsync(TaskCompletionSource<StepResult> ready)
    {
        var last = StepResult.Failed("The executor ended without a result.");
        var hasResult = false;
        try
        {
            await foreach (var result in _executor.RunAsync(_context))
            {
                if (hasResult && last.Reason is not null && !ready.Task.IsCompleted)
                {
                    _context.Log.Warning(last.Reason);
                }

                last = result.Error is null ? StepResult.Succeeded : StepResult.Failed(result.Error);
                hasResult = true;
                if (result.IsReady || (result.Succeeded && _context.Target.Continuous))
                {
                    ready.TrySetResult(StepResult.Ready);
                }

                await WarnIfLateAsync();

                // Leaving the loop runs the stream's own clean-up, even if it never looks at its token.
                _context.Cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (Exception error)
        {
            last = StepResult.From(error, _context.Log);
            await WarnIfLateAsync();
        }

        // A server may have forked, and must serve until it is stopped. What a finished step leaves running, it means
        // to.
        if (last.Status == StepStatus.Failed)
        {
            await _context.Processes.EndAsync();
        }
        else if (!ready.Task.IsCompleted)
        {
            _context.Processes.Release();
        }

        return last;

        async Task WarnIfLateAsync()
        {
            if (last.Reason is null || !ready.Task.IsCompleted)
            {
                return;
            }

            // A terminal sends Ctrl-C to the server too, which may end before the build has heard of it.
            await Task.WhenAny(Task.Delay(SignalDelay, _context.Cancellation));
            if (!_context.Cancellation.IsCancellationRequested)
            {
                _context.Log.Warning($"{_context.Step} has failed since it became ready. {last.Reason}");
            }
        }
    }
}
