using BoatTools.Arguments;
using BoatTools.Planning;

namespace BoatTools.Requests;

/// <summary>Run: starts the runs of plans, for a host or for code.</summary>
internal sealed class RequestRunner(
    BuildContext build,
    WorkspaceSource workspaces,
    RequestPlanner planner,
    FaultReporter reporter)
{
    private int _openSessions;

    /// <summary>
    /// Whether a run lasts as long as the continuous steps that were asked for, or stops them at its end.
    /// </summary>
    public bool WaitsForOpenEnds { get; init; } = true;

    /// <summary>Starts a run that the caller walks.</summary>
    public HostRun Start(Plan plan) => Start(plan, onlyAsksCache: false);

    /// <summary>
    /// The steps that the shared cache has. Their outputs are put in place, since later keys count them.
    /// </summary>
    public HashSet<Step> AskSharedCache(Plan plan)
    {
        using var run = Start(plan, onlyAsksCache: true);

        // A step that cannot even be looked up, as without its envFile, is left to its job.
        run.Steps.Excuses = _ => true;
        run.Steps.Walk(plan.Steps);
        run.ThrowIfFailed();
        return [.. plan.Steps.Where(step => run.Steps.ResultOf(step) is { IsFromCache: true })];
    }

    /// <summary>Plans and runs a target outside the host's own list of tasks.</summary>
    /// <exception cref="BoatException">A step has failed.</exception>
    public void Run(string target, Flags flags)
    {
        var plan = planner.Plan([target], flags.Without("watch"));
        planner.Review(plan);
        using var run = Start(plan);
        run.Steps.Walk(plan.Steps);
        run.ThrowIfFailed();

        if (run.HasOpenEnds)
        {
            run.Outlast();
        }
    }

    private HostRun Start(Plan plan, bool onlyAsksCache)
    {
        if (plan.Job is { Gathers: false } job && !BoatFlags.IsDryRun(plan.Flags))
        {
            new JobResults(build, plan.Workspace, job).Withdraw();
        }

        var watches = plan.Flags.Switch("watch");
        var session = new RunSession(build, workspaces.ExecutorsOf, plan.Flags)
        {
            IsNested = Interlocked.Increment(ref _openSessions) > 1,
            WaitsForOpenEnds = WaitsForOpenEnds && !watches,
            OnlyAsksCache = onlyAsksCache,
            EndTools = EndToolsUnlessShared,
            Ended = () => Interlocked.Decrement(ref _openSessions),
        };
        try
        {
            var watcher = watches ? new Watcher(build.Output, workspaces, planner, session, plan) : null;
            return new HostRun(build, plan, session, reporter.Annotating(() => session.Prepare(plan)), watcher);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    // A task that runs in parallel may start a run of its own, while other steps still use the tools.
    private void EndToolsUnlessShared()
    {
        if (_openSessions == 1)
        {
            workspaces.EndTools();
        }
    }
}
