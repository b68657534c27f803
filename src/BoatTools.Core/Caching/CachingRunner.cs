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
        if (!_inputs.TryGetValue(step, out var inputs))
        {
            var isIdle = step.Target?.Executor == ExecutorNames.Noop;
            return isIdle ? StepResult.Succeeded : await RunUncachedAsync(() => new ExecutorRunner(_run).RunAsync(step, output, cancellation));
        }

        var recorder = new RecordingOutput(output);
        var context = _run.ContextFor(step, recorder);
        Footprint footprint;
        CacheKey key;
        RunTrace trace;
        try
        {
            footprint = await context.Executor.FootprintAsync(context, _outputs[step]);
            if (ObstacleTo(footprint) is { } obstacle)
            {
                output.Information($"{step} is not cached, because {obstacle}.");
                return await RunUncachedAsync(() => ExecutorRunner.RunAsync(context));
            }

            key = await _keys.MakeAsync(context.Executor, context, inputs, footprint);
            if (await _cache.RestoreAsync(key, footprint, output) is { } hit)
            {
                _tree.Refresh(hit.ChangedFiles ? footprint.Outputs.Bases : []);
                return new StepResult(hit.IsShared ? StepStatus.SharedCache : StepStatus.Cached);
            }

            trace = _cache.Trace(key, footprint);
        }
        catch (Exception error) when (IsTrouble(error))
        {
            Warn(error);
            return await RunUncachedAsync(() => ExecutorRunner.RunAsync(context));
        }

        recorder.Start();
        context.Footprint = footprint;
        var result = await ExecutorRunner.RunAsync(context);
        if (result.Status == StepStatus.Succeeded && !cancellation.IsCancellationRequested)
        {
            return result with { Afterwards = Keep };
        }

        Refresh();
        return result;

        void Refresh() => Guard(() => _tree.Refresh([context.Project.Root, .. footprint.Outputs.Bases]), otherwise: _tree.Forget);

        void Keep()
        {
            Refresh();
            Guard(() => Store(key, footprint, trace, recorder.Chunks, output));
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

    private string? ObstacleTo(Footprint footprint) =>
        footprint.Obstacle ?? (footprint.Outputs.LinkAbove(_hashes.Root) is { } link ? $"its outputs lie behind the link {link}" : null);

    private string? ObstacleTo(Harvest harvest, OutputSet outputs)
    {
        if (harvest.Entries.FirstOrDefault(entry => entry is { IsOwn: true, Kind: FileKind.Other }) is { } special)
        {
            return $"its output {special.Path} is neither a file, a folder nor a link";
        }

        // What was written through a link lies elsewhere, and would not come back.
        var link = harvest.Entries.FirstOrDefault(entry =>
            entry.Kind == FileKind.Link && outputs.Bases.Contains(entry.Path) && Directory.Exists(Path.Join(_hashes.Root, entry.Path)));
        return link is null ? null : $"its outputs lie behind the link {link.Path}";
    }

    private async Task<StepResult> RunUncachedAsync(Func<Task<StepResult>> run)
    {
        Guard(_pending.Publish);
        try
        {
            return await run();
        }
        finally
        {
            Forget();
        }
    }

    private void Store(CacheKey key, Footprint footprint, RunTrace trace, IReadOnlyList<OutputChunk> log, Output output)
    {
        var harvest = trace.Harvest(() => string.Concat(log.Select(chunk => chunk.Text)));
        if ((harvest.Obstacle ?? ObstacleTo(harvest, footprint.Outputs)) is { } obstacle)
        {
            output.Information($"{key.Target} is not cached, because {obstacle}.");
            return;
        }

        _pending.Add(key, footprint.Outputs, _cache.Stage(key, harvest, log));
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
