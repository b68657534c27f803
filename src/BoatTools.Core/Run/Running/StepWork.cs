using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.Running;

/// <summary>
/// One step on its way through the pipeline. A derived class supplies what differs between a workspace target and a
/// script task.
/// </summary>
internal abstract class StepWork
{
    protected StepWork(StepStart start, RunScope run, StepEnvironment environment)
    {
        Start = start;
        Run = run;
        Environment = environment;
        Output = new RecordingOutput(start.Output);
        Lifetime = start.Step.CleanUp is null ? run.Main : run.ForCleanUp;
        Cancellation = Lifetime.Cancellation;
    }

    public StepStart Start { get; }

    public WorkStep Step => Start.Step;

    public RunScope Run { get; }

    public StepEnvironment Environment { get; }

    public RecordingOutput Output { get; }

    public Lifetime Lifetime { get; }

    /// <summary>Ends the attempt that starts next.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Its hold on the place of its outputs, while it has one.</summary>
    public OutputClaim? Claim { get; private set; }

    /// <summary>Is set when it runs and its result is to be stored.</summary>
    public Footprint? Footprint { get; set; }

    /// <summary>What it has worked out for the cache's lookup, and needs again to run.</summary>
    public object? State { get; set; }

    /// <summary>Whether <see cref="Cancellation"/> ends it.</summary>
    public virtual bool CanBeStopped => true;

    public virtual bool WritesNothing => false;

    /// <summary>Whether it waits for other steps while it runs, as those of a batch do.</summary>
    public virtual bool WaitsForOthers => false;

    /// <summary>What it reads and writes, where it knows more about that than its definition says.</summary>
    public virtual Task<Footprint> FootprintAsync(OutputSet declared) => Task.FromResult(new Footprint(declared));

    /// <summary>What stands for its code in its cache key.</summary>
    public abstract Task<IEnumerable<KeyPart>> DescribeCodeAsync();

    /// <summary>Makes one attempt. It returns when the work has ended or is ready.</summary>
    public abstract Task<StepResult> AttemptAsync();

    /// <inheritdoc cref="OutputLocks.ClaimAsync"/>
    public async Task<OutputClaim?> ClaimAsync(IReadOnlyList<string> places, bool alone)
    {
        var request = new ClaimRequest(Step.Name, places, alone)
        {
            WaitsForOthers = WaitsForOthers,
            IsComposed = Run.IsComposed,
            OuterBuilds = Run.OuterBuilds,
        };
        return Claim = await Run.Locks.ClaimAsync(request, Announce, Cancellation);

        void Announce(string holder, bool isElsewhere)
        {
            Output.ShowStatus($"waiting for {holder}");
            Output.Write(
                isElsewhere ? OutputKind.Information : OutputKind.Verbose,
                $"{Step} waits for {holder}, which writes to the same place.");
        }
    }
}
