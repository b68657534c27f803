using BoatTools.Assemblies;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Scripts;

/// <summary>A step that the build script's own code does.</summary>
internal sealed class ScriptWork(StepStart start, ScriptTask script, RunScope run, ScriptProcesses processes)
    : StepWork(start, run, new StepEnvironment(run.Workspace.Root, run.Build.Environment()))
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    public ScriptTask Script => script;

    /// <summary>
    /// Code can only be given up on from another thread. Where nothing calls for that, it keeps the host's.
    /// </summary>
    public override bool CanBeStopped =>
        !Start.IsAlone || Step.Definition.Timeout is not null || Run.Plan.Steps.Any(step => step.CleanUp is not null);

    public override Task<IEnumerable<KeyPart>> DescribeCodeAsync()
    {
        var values = (script.Declaration?.KeyedOn ?? []).Select(
            (read, index) => new KeyPart($"value {index + 1} of KeyedOn", KeyText.Of(read(), Run.Workspace.Root)));
        return Task.FromResult<IEnumerable<KeyPart>>(
            [new("the script's code", CodeHash.Behind(script.Code())), .. Run.ScriptValues(), .. values]);
    }

    public override async Task<StepResult> AttemptAsync()
    {
        using var capture = Capture();
        return CanBeStopped ? await InvokeOnOwnThreadAsync() : Invoke(script.Invoke);
    }

    /// <summary>Runs more of the task's code, such as its handlers.</summary>
    public StepResult Call(Action code)
    {
        using var capture = Capture();
        return Invoke(code);
    }

    private static StepResult Invoke(Action code)
    {
        try
        {
            code();
            return StepResult.Succeeded;
        }
        catch (Exception error)
        {
            return StepResult.Thrown(error);
        }
    }

    // Output that is neither stored nor held back goes its usual way.
    private ConsoleCapture? Capture() =>
        Footprint is not null || !Start.IsAlone
            ? new ConsoleCapture(Output, takesInheritedStreams: Start.IsAlone)
            : null;

    private async Task<StepResult> InvokeOnOwnThreadAsync()
    {
        var done = new TaskCompletionSource<StepResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var thread = new Thread(() => done.SetResult(Invoke(script.Invoke))) { IsBackground = true, Name = Step.Name };
        processes.Enter();
        thread.Start();
        try
        {
            var result = await done.Task.WaitAsync(Cancellation);
            await processes.LeaveAsync(wasStopped: false);
            return result;
        }
        catch (OperationCanceledException)
        {
            // This ends any wait or sleep with an exception, so that the task's own clean-up runs.
            thread.Interrupt();
            await processes.LeaveAsync(wasStopped: true);
            await Task.WhenAny(done.Task, Task.Delay(Grace, CancellationToken.None));
            return StepResult.Interrupted with { IsAbandoned = !done.Task.IsCompleted };
        }
    }
}
