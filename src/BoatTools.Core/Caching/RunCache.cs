using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>
/// The cache as the steps of one run share it: what is known of their inputs, and the entries on their way.
/// </summary>
internal sealed class RunCache
{
    private readonly FileHashes _hashes;
    private readonly ProducedFiles _produced;
    private readonly Output _log;
    private readonly Lazy<bool> _seesAsGit;
    private int _warnings;
    private Task _readingAhead = Task.CompletedTask;
    private volatile bool _readsAhead = true;

    public RunCache(FileHashes hashes, InputTree tree, StepCache store, Func<Step, OutputSet> outputsOf, Output log)
    {
        (_hashes, Tree, Store, _log) = (hashes, tree, store, log);
        _produced = new ProducedFiles(hashes.Root, tree.Reader, outputsOf);
        _seesAsGit = new(
            () => GitCheckout.TopAround(hashes.Root) is not { } top || GitCheckout.At(top).KnowsTrackedFiles);
        Keys = new KeyMaker(tree, _produced);
        Pending = new PendingEntries(tree, store.Publish, log);
    }

    public InputTree Tree { get; }

    public KeyMaker Keys { get; }

    public StepCache Store { get; }

    public PendingEntries Pending { get; }

    /// <summary>False in a repository that git cannot be asked about.</summary>
    public bool SeesAsGit => _seesAsGit.Value;

    public static bool IsTrouble(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>
    /// A step that finds its files hashed holds its worker for less time. Once other code has run, that would be in
    /// vain.
    /// </summary>
    public void ReadAhead(IReadOnlyList<TargetInputs> steps) => _readingAhead = Task.Run(() =>
    {
        foreach (var inputs in steps.TakeWhile(_ => _readsAhead))
        {
            Guard(() => Tree.For(inputs), otherwise: Tree.Invalidate);
        }
    });

    /// <summary>Runs work that may write anywhere.</summary>
    public async Task<StepResult> AroundUncachedAsync(Func<Task<StepResult>> run)
    {
        Settle();
        try
        {
            return await run();
        }
        finally
        {
            InvalidateAll();
        }
    }

    /// <summary>Publishes the entries so far, before something can change the inputs that they are proven by.</summary>
    public void Settle()
    {
        _readsAhead = false;
        _readingAhead.Wait();
        Guard(Pending.Publish);
    }

    public void InvalidateAll()
    {
        _hashes.ForgetUnproven();
        _produced.Invalidate([WorkspacePath.Root]);
        Keys.Invalidate();
        Guard(Tree.Invalidate, otherwise: ForgetInputs);
    }

    /// <summary>A cached step, which is trusted to stay there, has written to these places.</summary>
    public void Invalidate(IReadOnlyList<string> places)
    {
        _produced.Invalidate(places);
        Guard(() => Tree.Refresh(places), otherwise: ForgetInputs);
    }

    public void Close()
    {
        _readsAhead = false;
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

    private void ForgetInputs()
    {
        Tree.Dispose();
        Tree.Invalidate();
    }
}
