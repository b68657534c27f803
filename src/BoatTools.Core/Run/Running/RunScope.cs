using BoatTools.Arguments;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Running;

/// <summary>What all steps of one run share, whatever defines them.</summary>
internal sealed record RunScope(Plan Plan, BuildContext Build)
{
    /// <summary>Ends when the run is interrupted.</summary>
    public required Lifetime Main { get; init; }

    /// <summary>For a chain's <c>finallyTargets</c>, which an interruption does not stop.</summary>
    public required Lifetime ForCleanUp { get; init; }

    public required OutputLocks Locks { get; init; }

    /// <summary>
    /// The process ids of the builds that wait for this run, and for whose locks it therefore cannot wait.
    /// </summary>
    public required IReadOnlyList<int> OuterBuilds { get; init; }

    /// <summary>The request's flags, also in the runs that its steps start.</summary>
    public required Flags Flags { get; init; }

    public bool IsParallel { get; init; }

    /// <summary>Whether no step runs, and each is only looked up in the shared cache.</summary>
    public bool OnlyAsksCache { get; init; }

    /// <summary>Whether an executor of another run has started this one.</summary>
    public bool IsComposed { get; init; }

    /// <summary>Whether it lasts as long as the continuous steps that were asked for.</summary>
    public bool WaitsForOpenEnds { get; init; }

    public Workspace Workspace => Plan.Workspace;

    /// <summary>The script's own flags and parameters, for the key of code that may have captured them.</summary>
    public IEnumerable<KeyPart> ScriptValues()
    {
        // The key must be the same in a job, for boat:jobs and on one machine.
        var ofJobs = Plan.Job is null ? [] : BoatFlags.OfJob;
        var flags = Build.Flags.ForScripts().Without(OnlyAsksCache ? BoatFlags.OfCutting : ofJobs).Entries
            .Select(flag => new KeyPart($"the flag --{flag.Key.ToLowerInvariant()}", flag.Value ?? "true"));
        var parameters = Plan.Scripts.Parameters()
            .Select(parameter => new KeyPart($"the parameter {parameter.Key}", parameter.Value));
        return flags.Concat(parameters).OrderBy(part => part.Name, StringComparer.Ordinal);
    }
}
