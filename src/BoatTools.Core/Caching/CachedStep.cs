using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>One step's way through the cache: its key, a hit if there is one, else its run and its entry.</summary>
internal sealed class CachedStep
{
    private readonly RunCache _cache;
    private readonly TargetInputs _inputs;
    private readonly OutputSet _declared;
    private readonly Output _output;
    private readonly RecordingOutput _recorder;
    private readonly ExecutorContext _context;
    private OutputClaim? _claim;

    public CachedStep(RunCache cache, RunContext run, Step step, TargetInputs inputs, OutputSet declared, Output output)
    {
        (_cache, _inputs, _declared, _output, _recorder) = (cache, inputs, declared, output, new RecordingOutput(output));
        _context = run.ContextFor(step, _recorder);
    }

    private string Root => _context.Workspace.Root;

    public async Task<StepResult> RunAsync(CancellationToken cancellation)
    {
        StepResult? result = null;
        try
        {
            return result = await AnswerAsync(cancellation);
        }
        finally
        {
            // The outputs stay claimed until they are in the entry.
            if (result?.Afterwards is null)
            {
                _claim?.Dispose();
            }
        }
    }

    private async Task<StepResult> AnswerAsync(CancellationToken cancellation)
    {
        Lookup lookup;
        try
        {
            lookup = await LookUpAsync(cancellation);
        }
        catch (Exception error) when (RunCache.IsTrouble(error))
        {
            _cache.Warn(error);
            return await _cache.AroundUncachedAsync(() => ExecutorRunner.RunAsync(_context));
        }

        switch (lookup)
        {
            case Lookup.Hit(var hit):
                return new StepResult(hit.IsShared ? StepStatus.SharedCache : StepStatus.Cached);
            case Lookup.Miss miss:
                return await RunAndKeepAsync(miss, cancellation);
            case Lookup.Barred(var obstacle):
                SayNotCached(obstacle);
                break;
        }

        return await _cache.AroundUncachedAsync(
            () => _claim is null ? ExecutorRunner.RunClaimingAsync(_context) : ExecutorRunner.RunAsync(_context));
    }

    private async Task<Lookup> LookUpAsync(CancellationToken cancellation)
    {
        var footprint = await _context.Executor.FootprintAsync(_context, _declared);
        if (ObstacleTo(footprint) is { } obstacle)
        {
            return new Lookup.Barred(obstacle);
        }

        var key = await _cache.Keys.MakeAsync(_context, _inputs, footprint);
        if (key.FirstUnreadable() is { } unreadable)
        {
            return new Lookup.Barred($"its input {unreadable} cannot be read by its name");
        }

        // Most hits find the outputs right already, and have nothing to claim them for.
        if (_claim is null && _cache.Store.IsInPlace(key, footprint, _output))
        {
            return new Lookup.Hit(new StepCache.Hit(ChangedFiles: false));
        }

        if (_claim is null)
        {
            _claim = await ExecutorRunner.ClaimAsync(_context, footprint.Places, alone: true, cancellation);
            if (_claim is null)
            {
                return new Lookup.Barred("a step that waits for it writes to the same place");
            }

            if (_claim.HasWaited)
            {
                // The other step may have changed the inputs too, and one of another build has told nobody here.
                _context.State = null;
                _cache.Invalidate([_context.Project.Root, .. footprint.Outputs.Bases]);
                return await LookUpAsync(cancellation);
            }
        }

        if (await _cache.Store.RestoreAsync(key, footprint, _output) is not { } hit)
        {
            return new Lookup.Miss(key, footprint, _cache.Store.Trace(key, footprint));
        }

        _cache.Invalidate(hit.ChangedFiles ? footprint.Outputs.Bases : []);
        return new Lookup.Hit(hit);
    }

    private async Task<StepResult> RunAndKeepAsync(Lookup.Miss miss, CancellationToken cancellation)
    {
        _recorder.Start();
        _context.Footprint = miss.Footprint;
        var result = await ExecutorRunner.RunAsync(_context);
        string[] places = [_context.Project.Root, .. miss.Footprint.Outputs.Bases];
        if (result.Status == StepStatus.Succeeded && !cancellation.IsCancellationRequested)
        {
            return result with { Afterwards = Keep };
        }

        _cache.Invalidate(places);
        return result;

        void Keep()
        {
            using (_claim)
            {
                _cache.Guard(() => Store(miss, places), otherwise: () => _cache.Invalidate(places));
            }
        }
    }

    private void Store(Lookup.Miss miss, string[] places)
    {
        var (key, outputs, log) = (miss.Key, miss.Footprint.Outputs, _recorder.Chunks);
        if (_claim?.IsDisturbed == true)
        {
            _cache.Invalidate(places);
            SayNotCached("another step wrote to the same place while it ran");
            return;
        }

        var harvest = miss.Trace.Harvest(() => string.Concat(log.Select(chunk => chunk.Text)));
        _cache.Invalidate(places);
        foreach (var pattern in harvest.EmptyPatterns)
        {
            _output.Information(
                $"The output '{pattern}' of {key.Target} matches nothing, so a hit will bring nothing back there.");
        }

        var changed = key.OtherFiles.Concat(key.EarlierOutputs)
            .FirstOrDefault(file => !outputs.Contains(file.Path) && _cache.Tree.Reader.Describe(file.Path) != file);
        var obstacle = harvest.Obstacle
            ?? ObstacleTo(harvest, outputs)
            ?? (changed is null ? null : PendingEntries.Changed(changed.Path));
        if (obstacle is not null)
        {
            SayNotCached(obstacle);
            return;
        }

        _cache.Pending.Add(key, outputs, _cache.Store.Stage(key, harvest, log));
    }

    private string? ObstacleTo(Footprint footprint)
    {
        if (!_cache.SeesAsGit)
        {
            return "git cannot be asked which files it tracks";
        }

        return footprint.Obstacle
            ?? (footprint.Outputs.LinkAbove(Root) is { } link ? $"its outputs lie behind the link {link}" : null);
    }

    private string? ObstacleTo(Harvest harvest, OutputSet outputs)
    {
        if (harvest.Entries.FirstOrDefault(entry => entry is { Role: not OutputRole.Spared, Kind: FileKind.Other }) is { } special)
        {
            return $"its output {special.Path} cannot be read as a file";
        }

        // What was written through a link lies elsewhere, and would not come back.
        var link = harvest.Entries.FirstOrDefault(entry =>
            entry.Kind == FileKind.Link
            && (outputs.Bases.Contains(entry.Path) || !entry.IsOwn)
            && Directory.Exists(Path.Join(Root, entry.Path)));
        return link is null ? null : $"its outputs may lie behind the link {link.Path}";
    }

    private void SayNotCached(string reason) =>
        _output.Information($"{_context.Target} is not cached, because {reason}.");

    private abstract record Lookup
    {
        public sealed record Hit(StepCache.Hit Result) : Lookup;

        public sealed record Miss(CacheKey Key, Footprint Footprint, RunTrace Trace) : Lookup;

        /// <summary>The step must run, and its result cannot be kept.</summary>
        public sealed record Barred(string Obstacle) : Lookup;
    }
}
