using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// The one worker of a run, started when the first job needs it. Builds go side by side and share what MSBuild has
/// loaded. Whatever would make that stale has the worker to itself, and starts it afresh.
/// </summary>
internal sealed class MSBuildSession(string root) : IDisposable
{
    private readonly Gate _gate = new();
    private readonly object _state = new();
    private readonly HashSet<string> _jobsDone = [];
    private readonly Dictionary<string, string> _loaded = [];
    private WorkerProcess? _worker;

    /// <summary>Runs a job that is no build.</summary>
    public async Task<Reply> AskAsync(Request request, JobContext context)
    {
        using var pass = await _gate.AloneAsync();
        Forget();
        return await WorkerFor(context.Environment).AskAsync(request, context.Log, context.Cancellation);
    }

    /// <summary>Runs other work that no build may overlap.</summary>
    public async Task<T> AloneAsync<T>(Func<Task<T>> work)
    {
        using var pass = await _gate.AloneAsync();
        return await work();
    }

    public async Task<BuildOutcome> BuildAsync(BuildJob job, BuildNeeds needs, JobContext context)
    {
        if (!needs.RunsAlone)
        {
            using var shared = await _gate.ShareAsync();
            if (needs.IsRestored() && TryJoin(job, needs, context.Environment) is { } worker)
            {
                return await RunAsync(worker, job, context);
            }
        }

        using var pass = await _gate.AloneAsync();
        needs.PutRestoreBack();
        if (TryJoin(job, needs, context.Environment) is { } joined)
        {
            return await RunAsync(joined, job, context);
        }

        Forget();
        var fresh = WorkerFor(context.Environment);
        TryJoin(job, needs, context.Environment);
        return await RunAsync(fresh, job with { StartsAfresh = true }, context);
    }

    /// <summary>Ends the worker. A later job starts another.</summary>
    public void Dispose()
    {
        Forget();
        Interlocked.Exchange(ref _worker, null)?.Dispose();
    }

    private static async Task<BuildOutcome> RunAsync(WorkerProcess worker, BuildJob job, JobContext context)
    {
        var reply = await worker.AskAsync(new Request { Build = job }, context.Log, context.Cancellation);
        return reply.Outcome ?? new BuildOutcome(Succeeded: false);
    }

    /// <summary>The worker, unless it would answer the job from what it remembers of an earlier state.</summary>
    private WorkerProcess? TryJoin(BuildJob job, BuildNeeds needs, WorkerEnvironment environment)
    {
        var identity = $"{job.Project.Identity()} {string.Join(';', job.Targets)}";
        lock (_state)
        {
            var hasOtherEnvironment = _worker is not null && _worker.Environment.Hash != environment.Hash;
            var hasOtherFiles = needs.Files.Any(file => _loaded.GetValueOrDefault(file.Key, file.Value) != file.Value);
            if (hasOtherEnvironment || hasOtherFiles || !_jobsDone.Add(identity))
            {
                return null;
            }

            foreach (var (file, hash) in needs.Files)
            {
                _loaded[file] = hash;
            }

            return WorkerFor(environment);
        }
    }

    private WorkerProcess WorkerFor(WorkerEnvironment environment)
    {
        lock (_state)
        {
            if (_worker is null || _worker.HasEnded || _worker.Environment.Hash != environment.Hash)
            {
                _worker?.Dispose();
                _worker = new WorkerProcess(root, environment);
            }

            return _worker;
        }
    }

    private void Forget()
    {
        lock (_state)
        {
            _jobsDone.Clear();
            _loaded.Clear();
        }
    }
}
