using System.Collections.Concurrent;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// Keeps MSBuild's answers from run to run, and gives one out only while all that it read is unchanged.
/// </summary>
internal sealed class Answers(KeptFiles kept, FileHashes hashes, ReadVariables variables)
{
    private readonly ConcurrentDictionary<string, KeptAnswer?> _bySlot = new();
    private readonly ConcurrentDictionary<KeptAnswer, bool> _fromThisRun = new(ReferenceEqualityComparer.Instance);

    /// <summary>Starts a look at the machine as it is now, which any number of questions can share.</summary>
    public Moment Now(WorkerEnvironment environment) => new(environment, environment.DescribeSdks(hashes.Root, hashes));

    public KeptAnswer? Find(ProjectVariant variant, Moment now)
    {
        var answer = _bySlot.GetOrAdd(variant.Slot(), slot => kept.Read(FileName(slot), KeptJson.Default.KeptAnswer));
        return answer is not null && Holds(answer, variant, now) ? answer : null;
    }

    public Evaluation Keep(ProjectVariant variant, Evaluation evaluation, Moment now)
    {
        evaluation = evaluation with { Observed = variables.Shorten(evaluation.Observed) };
        Keep(variant, new KeptAnswer(Setting(variant, evaluation.Observed, now))
        {
            Evaluation = evaluation,
            RestoreState = RestoreFiles.StateOf(evaluation, hashes),
        });
        return evaluation;
    }

    public void Keep(ProjectVariant variant, SolutionView solution, Moment now) =>
        Keep(variant, new KeptAnswer(Setting(variant, solution.Observed, now)) { Solution = solution });

    /// <summary>Ends the life of the answers that hold for one run only.</summary>
    public void EndRun() => _fromThisRun.Clear();

    private static string FileName(string slot) => $"{slot}.answer.v1";

    private void Keep(ProjectVariant variant, KeptAnswer answer)
    {
        _bySlot[variant.Slot()] = answer;
        _fromThisRun[answer] = true;
        kept.Write(FileName(variant.Slot()), answer, KeptJson.Default.KeptAnswer);
    }

    private bool Holds(KeptAnswer answer, ProjectVariant variant, Moment now)
    {
        var observed = answer.Observed;
        try
        {
            return (observed.Unwatchable is null || _fromThisRun.ContainsKey(answer))
                && variables.AreKnown(observed)
                && answer.Setting == Setting(variant, observed, now)
                && observed.Files.Concat(observed.Scanned).All(file => hashes.Of(file.Key) == file.Value)
                && observed.Probes.All(probe => Path.Exists(probe.Key) == probe.Value)
                && observed.Listings.All(listing => Observations.ListingOf(listing.Key) == listing.Value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // MSBuild will meet it too, and say what it means.
            return false;
        }
    }

    private string Setting(ProjectVariant variant, Observations observed, Moment now)
    {
        var read = variables.In(now.Environment, observed).Select(variable => $"{variable.Key}={variable.Value}");
        var years = observed.ReadsDate ? $"{DateTime.Now.Year} {DateTime.UtcNow.Year}" : "";
        return Digest.Of([now.Sdks, variant.Identity(), years, .. read]);
    }

    public sealed record Moment(WorkerEnvironment Environment, string Sdks);
}
