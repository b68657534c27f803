using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>Runs the steps that the cache cannot answer. Trouble with the cache costs one warning, never the build.</summary>
internal sealed class CachingRunner : IStepRunner
{
    private readonly RunContext _run;
    private readonly Dictionary<Step, TargetInputs> _inputs = [];
    private readonly ConcurrentDictionary<Step, OutputSet> _outputs = new();
    private readonly RunCache _cache;

    /// <exception cref="BoatException">The inputs or outputs of a cached target are wrong.</exception>
    public CachingRunner(RunContext run, RemoteStore? remote, Output log)
    {
        _run = run;
        var (faults, workspace, environment) = (new Faults(), run.Workspace, run.Environment());
        var reader = new InputReader(workspace, faults);
        foreach (var step in run.Plan.Steps.Where(IsCached))
        {
            (_inputs[step], _outputs[step]) = (reader.Read(step.Target!), OutputPatterns.Of(step, workspace, faults));
        }

        // A key may count the outputs of a step that is not cached itself.
        foreach (var step in run.Plan.Steps.Where(step => step is { Kind: StepKind.Target, Target.Cache: false }))
        {
            OutputPatterns.CheckTokens(step, faults);
        }

        reader.CheckInherited(_inputs.Values);
        var limit = LocalStore.Limit(workspace.Settings, environment, faults);
        faults.ThrowIfAny();

        var hashes = new FileHashes(workspace.Root);
        var store = new StepCache(hashes, new LocalStore(workspace.Root, environment), remote, limit);
        _cache = new RunCache(hashes, new InputTree(workspace, reader, hashes), store, OutputsOf, log);
    }

    public static bool IsCached(Step step) => step is { Kind: StepKind.Target, Target.Cache: true };

    public void GetReady() => _cache.ReadAhead([.. _inputs.Values]);

    public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        if (_inputs.TryGetValue(step, out var inputs))
        {
            return await new CachedStep(_cache, _run, step, inputs, _outputs[step], output).RunAsync(cancellation);
        }

        var isIdle = step.Target?.Executor == ExecutorNames.Noop;
        return isIdle
            ? StepResult.Succeeded
            : await _cache.AroundUncachedAsync(() => new ExecutorRunner(_run).RunAsync(step, output, cancellation));
    }

    /// <summary>What runs next may write anywhere, so the entries so far are settled first, and nothing is taken as known afterwards.</summary>
    public void MakeWayForOtherCode()
    {
        _cache.Settle();
        _cache.InvalidateAll();
    }

    public void Close() => _cache.Close();

    private OutputSet OutputsOf(Step step) =>
        _outputs.GetOrAdd(step, _ => OutputPatterns.Of(step, _run.Workspace, new Faults()));
}
