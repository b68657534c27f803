using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Outputs;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>One step's way through the cache: its key, a hit if there is one, else its run and its entry.</summary>
internal sealed class CachedStep(RunCache cache, StepWork work, TargetInputs inputs, OutputSet declared)
{
    private string Root => work.Run.Workspace.Root;

    /// <summary>The cache's own words are no part of the log that it keeps.</summary>
    private Output Output => work.Start.Output;

    public async Task<StepResult> AnswerAsync(Func<Task<StepResult>> run)
    {
        Lookup lookup;
        try
        {
            lookup = await LookUpAsync();
        }
        catch (Exception error) when (RunCache.IsTrouble(error))
        {
            cache.Warn(error);
            return await cache.AroundWritesAsync(run);
        }

        switch (lookup)
        {
            case Lookup.Hit(var hit):
                return new StepResult(hit.IsShared ? StepStatus.SharedCache : StepStatus.Cached);
            case Lookup.Miss miss:
                return await RunAndKeepAsync(miss, run);
            case Lookup.Barred(var obstacle):
                SayNotCached(obstacle);
                break;
        }

        return await cache.AroundWritesAsync(run);
    }

    public async Task<bool> IsAnsweredAsync() => await LookUpAsync() is Lookup.Hit;

    private async Task<Lookup> LookUpAsync()
    {
        var footprint = await work.FootprintAsync(declared);
        if (ObstacleTo(footprint) is { } obstacle)
        {
            return new Lookup.Barred(obstacle);
        }

        var key = await cache.Keys.MakeAsync(work, inputs, footprint);
        if (key.FirstUnreadable() is { } unreadable)
        {
            return new Lookup.Barred($"its input {unreadable} cannot be read by its name");
        }

        if (work.Claim is null)
        {
            // Most hits find the outputs right already, and have nothing to claim them for.
            if (!AreAllMissing(footprint.Outputs) && cache.Store.IsInPlace(key, footprint, Output))
            {
                return new Lookup.Hit(new StepCache.Hit(ChangedFiles: false));
            }

            if (await work.ClaimAsync(footprint.Places, alone: true) is not { } claim)
            {
                return new Lookup.Barred("a step that waits for it writes to the same place");
            }

            if (claim.HasWaited)
            {
                // The other step may have changed the inputs too, and one of another build has told nobody here.
                work.State = null;
                cache.Invalidate(PlacesOf(footprint));
                return await LookUpAsync();
            }
        }

        if (await cache.Store.RestoreAsync(key, footprint, Output) is not { } hit)
        {
            // A trace gets the outputs ready for a run.
            return work.Run.OnlyAsksCache
                ? new Lookup.Barred("it is only looked up")
                : new Lookup.Miss(key, footprint, cache.Store.Trace(key, footprint));
        }

        cache.Invalidate(hit.ChangedFiles ? footprint.Outputs.Bases : []);
        return new Lookup.Hit(hit);
    }

    private async Task<StepResult> RunAndKeepAsync(Lookup.Miss miss, Func<Task<StepResult>> run)
    {
        work.Output.Start();
        work.Footprint = miss.Footprint;
        var result = await run();
        var places = PlacesOf(miss.Footprint);
        if (result.Status != StepStatus.Succeeded || work.Lifetime.Cancellation.IsCancellationRequested)
        {
            cache.Invalidate(places);
            return result;
        }

        work.Start.FreeWorker();
        if (!work.Start.IsAlone)
        {
            // This thread goes on to the step that gets the worker, which would else wait for another to wake up.
            await Task.Yield();
        }

        cache.Guard(() => Store(miss, places), otherwise: () => cache.Invalidate(places));
        return result;
    }

    private bool AreAllMissing(OutputSet outputs) =>
        outputs.Bases.Count > 0 && !outputs.Bases.Any(place => Path.Exists(Path.Join(Root, place)));

    private string[] PlacesOf(Footprint footprint) => [work.Step.Definition.Project.Root, .. footprint.Outputs.Bases];

    private void Store(Lookup.Miss miss, string[] places)
    {
        var (key, outputs, log) = (miss.Key, miss.Footprint.Outputs, work.Output.Chunks);
        if (work.Claim?.IsDisturbed == true)
        {
            cache.Invalidate(places);
            SayNotCached("another step wrote to the same place while it ran");
            return;
        }

        var harvest = miss.Trace.Harvest(() => string.Concat(log.Select(chunk => chunk.Text)));
        cache.Invalidate(places);
        foreach (var pattern in harvest.EmptyPatterns)
        {
            Output.Information(
                $"The output '{pattern}' of {key.Target} matches nothing, so a hit will bring nothing back there.");
        }

        var changed = key.OtherFiles.Concat(key.EarlierOutputs)
            .FirstOrDefault(file => !outputs.Contains(file.Path) && cache.Tree.Reader.Describe(file.Path) != file);
        var obstacle = harvest.Obstacle
            ?? ObstacleTo(harvest, outputs)
            ?? (changed is null ? null : PendingEntries.Changed(changed.Path));
        if (obstacle is not null)
        {
            SayNotCached(obstacle);
            return;
        }

        cache.Pending.Add(key, outputs, cache.Store.Stage(key, harvest, log));
    }

    private string? ObstacleTo(Footprint footprint)
    {
        if (!cache.SeesAsGit)
        {
            return "git cannot be asked which files it tracks";
        }

        return footprint.Obstacle
            ?? (footprint.Outputs.LinkAbove(Root) is { } link ? $"its outputs lie behind the link {link}" : null);
    }

    private string? ObstacleTo(Harvest harvest, OutputSet outputs)
    {
        var special = harvest.Entries.FirstOrDefault(
            entry => entry is { Role: not OutputRole.Spared, Kind: FileKind.Other });
        if (special is not null)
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
        Output.Information($"{work.Step.Identity} is not cached, because {reason}.");

    private abstract record Lookup
    {
        public sealed record Hit(StepCache.Hit Result) : Lookup;

        public sealed record Miss(CacheKey Key, Footprint Footprint, RunTrace Trace) : Lookup;

        /// <summary>The step must run, and its result cannot be kept.</summary>
        public sealed record Barred(string Obstacle) : Lookup;
    }
}
