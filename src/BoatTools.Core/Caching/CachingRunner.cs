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
    private readonly Output _log;
    private readonly Dictionary<Step, TargetInputs> _inputs = [];
    private readonly ConcurrentDictionary<Step, OutputSet> _outputs = new();
    private readonly FileHashes _hashes;
    private readonly InputTree _tree;
    private readonly KeyMaker _keys;
    private readonly StepCache _cache;
    private readonly PendingEntries _pending;
    private int _warnings;
    private Task _readingAhead = Task.CompletedTask;
    private volatile bool _readsAhead = true;

    /// <exception cref="BoatException">The inputs or outputs of a cached target are wrong.</exception>
    public CachingRunner(RunContext run, RemoteStore? remote, Output log)
    {
        (_run, _log) = (run, log);
        var (faults, workspace, environment) = (new Faults(), run.Workspace, run.Environment());
        var reader = new InputReader(workspace, faults);
        foreach (var step in run.Plan.Steps.Where(IsCached))
        {
            (_inputs[step], _outputs[step]) = (reader.Read(step.Target!), OutputPatterns.Of(step, workspace, faults));
        }

        reader.CheckInherited(_inputs.Values);
        var limit = LocalStore.Limit(workspace.Settings, environment, faults);
        faults.ThrowIfAny();
        _hashes = new FileHashes(workspace.Root);
        _tree = new InputTree(workspace, reader, _hashes);
        _keys = new KeyMaker(_tree, step => _outputs.GetOrAdd(step, _ => OutputPatterns.Of(step, workspace, new Faults())));
        _cache = new StepCache(_hashes, new LocalStore(workspace.Root, environment), remote, limit);
        _pending = new PendingEntries(_tree.Reader, _cache.Publish, log);
    }

    public static bool IsCached(Step step) => step is { Kind: StepKind.Target, Target.Cache: true };

    // A step that finds its files hashed holds its worker for less time. Once other code has run, that would be in vain.
    public void GetReady() => _readingAhead = Task.Run(() =>
    {
        foreach (var inputs in _inputs.Values.TakeWhile(_ => _readsAhead))
        {
            Guard(() => _tree.For(inputs), otherwise: _tree.Forget);
        }
    });

    public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
    {
        if (!_inputs.TryGetValue(step, out var inputs) || _outputs[step].LinkAbove(_run.Workspace.Root) is not null)
        {
            return await RunUncachedAsync(step, output, cancellation);
        }

        var (outputs, recorder) = (_outputs[step], new RecordingOutput(output));
        var context = _run.ContextFor(step, recorder);
        CacheKey key;
        try
        {
            key = await _keys.MakeAsync(context.Executor, context, inputs);
            if (await _cache.RestoreAsync(key, outputs, output) is { } hit)
            {
                _tree.Refresh(hit.ChangedFiles ? outputs.Bases : []);
                return new StepResult(hit.IsShared ? StepStatus.SharedCache : StepStatus.Cached);
            }
        }
        catch (Exception error) when (IsTrouble(error))
        {
            Warn(error);
            return await RunUncachedAsync(step, output, cancellation);
        }

        recorder.Start();
        var result = await ExecutorRunner.RunAsync(context);
        return result.Status == StepStatus.Succeeded && !cancellation.IsCancellationRequested ? result with { Afterwards = Keep } : Refresh(result);

        StepResult Refresh(StepResult same)
        {
            Guard(() => _tree.Refresh([step.Target!.Project.Root, .. outputs.Bases]), otherwise: _tree.Forget);
            return same;
        }

        void Keep()
        {
            Refresh(result);
            Guard(() => Store(key, outputs, recorder.Chunks));
        }
    }

    /// <summary>What runs next may write anywhere, so the entries so far are settled first, and nothing is taken as known afterwards.</summary>
    public void MakeWayForOtherCode()
    {
        _readsAhead = false;
        _readingAhead.Wait();
        Guard(_pending.Publish);
        Forget();
    }

    public void Close()
    {
        _readsAhead = false;
        var saving = Task.Run(() => Guard(_hashes.Save));
        Guard(_pending.Publish);
        Guard(_cache.Close);
        saving.Wait();
    }

    private static bool IsTrouble(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    private async Task<StepResult> RunUncachedAsync(Step step, Output output, CancellationToken cancellation)
    {
        if (step.Target?.Executor == ExecutorNames.Noop)
        {
            return StepResult.Succeeded;
        }

        Guard(_pending.Publish);
        try
        {
            return await new ExecutorRunner(_run).RunAsync(step, output, cancellation);
        }
        finally
        {
            Forget();
        }
    }

    private void Store(CacheKey key, OutputSet outputs, IReadOnlyList<OutputChunk> log)
    {
        if (_cache.Stage(key, outputs, log) is { } file)
        {
            _pending.Add(key, outputs, file);
        }
    }

    private void Forget()
    {
        _readsAhead = false;
        _tree.Forget();
        _keys.Forget();
        _hashes.ForgetUnproven();
    }

    private void Guard(Action action, Action? otherwise = null)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsTrouble(error))
        {
            Warn(error);
            otherwise?.Invoke();
        }
    }

    private void Warn(Exception error)
    {
        Action<string> write = Interlocked.Increment(ref _warnings) == 1 ? _log.Warning : _log.Verbose;
        write($"The cache could not be used, so some steps run without it. {error.Message}");
    }
}
