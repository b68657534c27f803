using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Running;

namespace BoatTools.Hosting;

/// <summary>What lives exactly as long as a run: its processes, its background work and its watch for signals.</summary>
internal sealed class RunResources : IDisposable
{
    private readonly Interruption _interruption;
    private IDisposable? _runner;
    private int _working;

    public RunResources()
    {
        _interruption = new Interruption(Processes, () => _working > 0);
        Background = new BackgroundWork(_interruption.Token);

        // A script may end the process without the host's teardown.
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public ProcessGroup Processes { get; } = new();

    public BackgroundWork Background { get; }

    public CancellationToken Interrupted => _interruption.Token;

    /// <summary>Ends a runner with the run, and wraps it to know when a signal finds a step at work.</summary>
    public IStepRunner Own(IStepRunner runner)
    {
        _runner = runner as IDisposable;
        return new WatchedRunner(this, runner);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        Background.Dispose();
        Interlocked.Exchange(ref _runner, null)?.Dispose();
        _interruption.Dispose();
    }

    private void OnExit(object? sender, EventArgs arguments) => Dispose();

    private sealed class WatchedRunner(RunResources owner, IStepRunner runner) : IStepRunner
    {
        public void MakeWayForOtherCode() => runner.MakeWayForOtherCode();

        public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
        {
            Interlocked.Increment(ref owner._working);
            try
            {
                return await runner.RunAsync(step, output, cancellation);
            }
            finally
            {
                Interlocked.Decrement(ref owner._working);
            }
        }
    }
}
