using System.Collections.Concurrent;
using BoatTools.Collections;
using BoatTools.Planning;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Pipeline;

/// <summary>
/// Keeps a run and the runs inside it from working on one target at the same time, and lets an inner run skip the
/// dependencies that are done. One instance serves them all.
/// </summary>
internal sealed class TurnStage : IStage
{
    private readonly ConcurrentDictionary<string, Turn> _turns = new();

    public async Task<StepResult> RunAsync(StepWork work, Func<Task<StepResult>> next)
    {
        if (work.Step is not TargetStep step)
        {
            return await next();
        }

        var (turn, isComposed) = (Of(step), work.Run.IsComposed);
        await turn.Gate.WaitAsync(work.Cancellation);
        try
        {
            var isDependency = step is { IsRequested: false, IsMember: false };
            if (isComposed && isDependency && JToken.DeepEquals(turn.DoneWith, step.Options))
            {
                return StepResult.Skipped;
            }

            var result = await next();

            // What an inner run keeps going ends with that run.
            var lasts = !result.HoldsBackOthers && !(isComposed && result.Status == StepStatus.Ready);
            turn.DoneWith = lasts ? step.Options : null;
            return result;
        }
        finally
        {
            turn.Gate.Release();
        }
    }

    /// <summary>Notes that a step waits for an inner run of these steps.</summary>
    /// <exception cref="BoatException">One of them waits for the asking one in turn.</exception>
    public void NoteWaiting(StepWork asker, IReadOnlyList<Step> steps)
    {
        // The steps of a batch wait for each other.
        var mayMeetItsBatch = asker.WaitsForOthers
            && steps.Any(step => step.Target?.Executor == asker.Step.Definition.Executor);
        lock (_turns)
        {
            var awaited = steps.OfType<TargetStep>().Select(Of).ToList();
            if (mayMeetItsBatch || Graphs.PostOrder(awaited, turn => turn.Awaits).Contains(Of(asker.Step)))
            {
                throw new BoatException(
                    $"'{asker.Step.Definition}' cannot run '{steps[^1].Target}', which leads back to it.");
            }

            Of(asker.Step).Awaits.AddRange(awaited);
        }
    }

    /// <summary>For a new run of the request, in which nothing is done yet.</summary>
    public void Reset() => _turns.Clear();

    private Turn Of(WorkStep step) =>
        _turns.GetOrAdd($"{step.Identity}:{step.Configuration}", _ => new Turn { Gate = new SemaphoreSlim(1) });

    private sealed class Turn
    {
        public required SemaphoreSlim Gate { get; init; }

        public List<Turn> Awaits { get; } = [];

        /// <summary>The options that it last succeeded with.</summary>
        public JObject? DoneWith { get; set; }
    }
}
