using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Outputs;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>
/// The cache as the steps of one run share it: what is known of their inputs, and the entries on their way. Trouble
/// with it costs one warning, never the build.
/// </summary>
internal sealed class RunCache : IDisposable
{
    private readonly CachedSteps _steps;
    private readonly FileHashes _hashes;
    private readonly ProducedFiles _produced;
    private readonly Output _log;
    private readonly Lazy<bool> _seesAsGit;
    private readonly Lazy<Task> _readingAhead;
    private int _warnings;
    private volatile bool _hasOtherCodeRun;

    /// <exception cref="BoatException">The inputs or outputs of a cached step are wrong.</exception>
    public RunCache(RunScope run, RemoteStore? remote)
    {
        var (workspace, environment, faults) = (run.Workspace, run.Build.Environment(), new Faults());
        _log = run.Build.Output;
        _hashes = new FileHashes(workspace.Root);
        _ = Task.Run(() => Guard(_hashes.Load));
        _steps = new CachedSteps(run.Plan, faults);
        var limit = LocalStore.Limit(workspace.Settings, environment, faults);
        faults.ThrowIfAny();

        Tree = new InputTree(workspace, _steps.Reader, _hashes);
        var checkout = new CheckoutState(_hashes, new Ledgers(_hashes), Tree.Reader.Ignores);
        Store = new StepCache(checkout, new LocalStore(workspace.Root, environment), remote, limit)
        {
            Jobs = run.Plan.Job is { } job ? new JobFolders(workspace.Root, job, _log) : null,
            IgnoresLocal = run.OnlyAsksCache,
        };
        _produced = new ProducedFiles(workspace.Root, Tree.Reader, _steps.OutputsOf);
        Keys = new KeyMaker(Tree, _produced);
        Pending = new PendingEntries(Tree, Store.Publish, _log);
        _seesAsGit = new(
            () => GitCheckout.TopAround(workspace.Root) is not { } top || GitCheckout.At(top).KnowsTrackedFiles);
        _readingAhead = new(() => Task.Run(ReadAhead));
    }

    public InputTree Tree { get; }

    public KeyMaker Keys { get; }

    public StepCache Store { get; }

    public PendingEntries Pending { get; }

    /// <summary>False in a repository that git cannot be asked about.</summary>
    public bool SeesAsGit => _seesAsGit.Value;

    public static bool IsTrouble(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Answers a cached step from the cache, or else runs it and keeps its result.</summary>
    public Task<StepResult> AnswerAsync(StepWork work, Func<Task<StepResult>> run) => Begin(work).AnswerAsync(run);

    /// <summary>Puts a step's outputs in place if the cache has them, and else does nothing.</summary>
    public Task<bool> IsAnsweredAsync(StepWork work) => Begin(work).IsAnsweredAsync();

    /// <summary>
    /// Runs code that may write anywhere. The entries so far are published first, while the inputs that prove them are
    /// unchanged, and afterwards nothing is taken as known.
    /// </summary>
    public async Task<T> AroundWritesAsync<T>(Func<Task<T>> run)
    {
        _hasOtherCodeRun = true;
        if (_readingAhead.IsValueCreated)
        {
            _readingAhead.Value.Wait();
        }

        Guard(Pending.Publish);
        try
        {
            return await run();
        }
        finally
        {
            _hashes.ForgetUnproven();
            _produced.Invalidate([WorkspacePath.Root]);
            Keys.Invalidate();
            Guard(Tree.Invalidate, otherwise: ForgetInputs);
        }
    }

    /// <summary>A cached step, which is trusted to stay there, has written to these places.</summary>
    public void Invalidate(IReadOnlyList<string> places)
    {
        if (places.Count > 0)
        {
            _produced.Invalidate(places);
            Guard(() => Tree.Refresh(places), otherwise: ForgetInputs);
        }
    }

    /// <summary>Stores what is left to store. The cache can still be used.</summary>
    public void Dispose()
    {
        _hasOtherCodeRun = true;
        var saving = Task.Run(() => Guard(_hashes.Save));
        Guard(Pending.Publish);
        Guard(Store.Close);
        Tree.Dispose();
        saving.Wait();
    }

    public void Guard(Action action, Action? otherwise = null)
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

    public void Warn(Exception error)
    {
        Action<string> write = Interlocked.Increment(ref _warnings) == 1 ? _log.Warning : _log.Verbose;
        write($"The cache could not be used, so some steps run without it. {error.Message}");
    }

    private CachedStep Begin(StepWork work)
    {
        _ = _readingAhead.Value;
        return new CachedStep(this, work, _steps.InputsOf(work.Step), _steps.OutputsOf(work.Step));
    }

    // A step that finds its files hashed holds its worker for less time. Where other code runs, that would be in vain.
    private void ReadAhead()
    {
        foreach (var inputs in _steps.AllInputs.TakeWhile(_ => !_hasOtherCodeRun))
        {
            Guard(() => Tree.For(inputs), otherwise: Tree.Invalidate);
        }
    }

    private void ForgetInputs()
    {
        Tree.Dispose();
        Tree.Invalidate();
    }
}
