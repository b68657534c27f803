using System.Collections.Concurrent;
using BoatTools.Executors;
using BoatTools.Planning;
using BoatTools.Running;
using Newtonsoft.Json.Linq;

namespace BoatTools.Hosting;

/// <summary>
/// Keeps a run and the runs inside it from working on one target at the same time, and lets an inner run skip the
/// dependencies that are done.
/// </summary>
internal sealed class TargetTurns
{
    private readonly ConcurrentDictionary<string, Turn> _turns = new();

    public IStepRunner Wrap(IStepRunner runner, bool isComposed) => new Runner(this, runner, isComposed);

    /// <exception cref="BoatException">One of the steps waits for the asking one in turn.</exception>
    public void NoteWaiting(ExecutorContext context, IReadOnlyList<Step> steps)
    {
        // The steps of a batch wait for each other.
        var asker = context.Step;
        var mayMeetItsBatch = context.Executor.TakesBatches && steps.Any(step => step.Target?.Executor == context.Target.Executor);
        lock (_turns)
        {
            var awaited = steps.Where(step => step.Kind == StepKind.Target).Select(Of).ToList();
            if (mayMeetItsBatch || Graphs.PostOrder(awaited, turn => turn.Awaits).Contains(Of(asker)))
            {
                throw new BoatException($"'{asker.Target}' cannot run '{steps[^1].Target}', which leads back to it.");
            }

            Of(asker).Awaits.AddRange(awaited);
        }
    }

    private Turn Of(Step step) => _turns.GetOrAdd($"{step.Target}:{step.Configuration}", _ => new Turn { Gate = new SemaphoreSlim(1) });

    private sealed class Turn
    {
        public required SemaphoreSlim Gate { get; init; }

        public List<Turn> Awaits { get; } = [];

        /// <summary>The options that it last succeeded with.</summary>
        public JObject? DoneWith { get; set; }
    }

    private sealed class Runner(TargetTurns turns, IStepRunner runner, bool isComposed) : IStepRunner
    {
        public void GetReady() => runner.GetReady();

        public void MakeWayForOtherCode() => runner.MakeWayForOtherCode();

        public async Task<StepResult> RunAsync(Step step, Output output, CancellationToken cancellation)
        {
            if (step.Target is null)
            {
                return await runner.RunAsync(step, output, cancellation);
            }

            var turn = turns.Of(step);
            await turn.Gate.WaitAsync(cancellation);
            try
            {
                if (isComposed && step is { IsRequested: false, Chain: null } && JToken.DeepEquals(turn.DoneWith, step.Options))
                {
                    return new StepResult(StepStatus.Skipped);
                }

                var result = await runner.RunAsync(step, output, cancellation);
                result.Afterwards?.Invoke();

                // What an inner run keeps going ends with that run.
                turn.DoneWith = result.HoldsBackOthers || (isComposed && result.Status == StepStatus.Ready) ? null : step.Options;
                return result with { Afterwards = null };
            }
            finally
            {
                turn.Gate.Release();
            }
        }
    }
}
