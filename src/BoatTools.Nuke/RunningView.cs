using System.Collections;
using System.Collections.Concurrent;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>
/// Nuke's plan, as it looks from inside a target that runs in parallel. <c>ReportSummary</c> writes to the one target
/// that is running, and to such a target that must be itself, wherever Nuke has got to.
/// </summary>
internal sealed class RunningView(IReadOnlyCollection<ExecutableTarget> plan) : IReadOnlyCollection<ExecutableTarget>
{
    private readonly AsyncLocal<ExecutableTarget?> _caller = new();
    private readonly ConcurrentDictionary<string, ExecutableTarget> _standIns = new();

    public int Count => plan.Count;

    /// <summary>Takes the calling code for the running target, until the result is disposed.</summary>
    public IDisposable Enter(string name)
    {
        _caller.Value = _standIns[name] = new ExecutableTarget { Name = name, Status = ExecutionStatus.Running };
        return new Exit(this);
    }

    /// <summary>What the target of this name has last reported.</summary>
    public Dictionary<string, string> SummaryOf(string name) =>
        _standIns.GetValueOrDefault(name)?.SummaryInformation ?? [];

    public IEnumerator<ExecutableTarget> GetEnumerator() =>
        (_caller.Value is { } caller ? plan.Select(target => AsSeenBy(caller, target)) : plan).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ExecutableTarget AsSeenBy(ExecutableTarget caller, ExecutableTarget target)
    {
        if (target.Name == caller.Name)
        {
            return caller;
        }

        var isOpen = target.Status is ExecutionStatus.Running or ExecutionStatus.Scheduled;
        return isOpen
            ? new ExecutableTarget { Name = target.Name, Factory = target.Factory, Status = ExecutionStatus.Scheduled }
            : target;
    }

    private sealed class Exit(RunningView view) : IDisposable
    {
        public void Dispose() => view._caller.Value = null;
    }
}
