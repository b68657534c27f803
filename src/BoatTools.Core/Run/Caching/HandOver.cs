using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>
/// The outputs of a job's steps that no cache entry can bring to the gathering job. They travel as one more entry,
/// which also shows that the job has succeeded.
/// </summary>
internal sealed class HandOver(Workspace workspace, PlannedJob job, JobFolders folders, IBoatLog log)
{
    public const string FileName = "outputs.v1";

    private readonly FileWalker _walker = workspace.Files.Walk();
    private readonly FileHashes _hashes = new(workspace.Root);

    /// <param name="ran">The steps of this job.</param>
    /// <param name="started">When it began. An older file that git does not ignore is in every checkout.</param>
    public void Pack(IEnumerable<Step> ran, long started)
    {
        var files = OutputsOf(ran.OfType<WorkStep>().Intersect(job.HandedOver))
            .SelectMany(outputs => outputs.Scan(workspace.Root).Where(found => !outputs.IsForeign(found.Path)))
            .Where(found => found.Stamp.Kind is FileKind.File or FileKind.Link)
            .Where(found => !found.Stamp.IsSettledAt(started) || _walker.Ignores(found.Path))
            .DistinctBy(found => found.Path);
        var manifest = new Manifest(
            KeyOf(job.Id),
            job.Id,
            [.. files.Select(found => OutputEntry.Of(found, _hashes))],
            []);
        folders.Write(FileName, stream => EntryFile.Write(stream, manifest, workspace.Root));
    }

    /// <exception cref="BoatException">The job's entry is missing or of no use.</exception>
    public void Unpack(string id)
    {
        var outputs = new OutputSet([.. OutputsOf(job.HandedOver).SelectMany(set => set.Included)], []);
        try
        {
            using var entry = new EntryFile(folders.PathOf(id, FileName));
            entry.Manifest.Check(KeyOf(id), outputs, isTrusted: false);
            var files = entry.Manifest.Outputs.Where(file => file.Role == OutputRole.Written && MayReplace(file, id));
            var checkout = new CheckoutState(_hashes, new Ledgers(_hashes), _walker.Ignores);
            var plan = new HitPlan([.. files], new OnlyAdding(outputs), FileName, checkout);
            if (plan.Obstacle is not null)
            {
                throw new BoatException($"The outputs of job {id} cannot be put in place, because {plan.Obstacle}.");
            }

            new OutputFiles(workspace.Root).Restore(entry, plan);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new BoatException(
                $"Job {id} has steps that are not cached, so they are not run again here. But {JobFolders.All}/{id} "
                + $"does not show that it has succeeded. {error.Message}",
                error);
        }
    }

    private IEnumerable<OutputSet> OutputsOf(IEnumerable<WorkStep> steps) =>
        steps.Select(step => OutputPatterns.Of(step, workspace, new Faults()));

    private string KeyOf(string id) => Digest.Of([job.Cut, id, .. job.HandedOver.Select(step => step.Name)]);

    private bool MayReplace(OutputEntry file, string id)
    {
        var found = new StampedPath(file.Path, FileStamp.Of(Path.Join(workspace.Root, file.Path)));
        if (found.Stamp.Kind == FileKind.None || _walker.Ignores(file.Path) || file.Matches(found, _hashes))
        {
            return true;
        }

        log.Warning($"Job {id} has changed {file.Path}, which git does not ignore. It stays as it is here.");
        return false;
    }

    private sealed class OnlyAdding(OutputSet outputs) : Footprint(outputs)
    {
        public override bool Tolerates(string path) => true;

        public override bool MayRemove(string path) => false;
    }
}
