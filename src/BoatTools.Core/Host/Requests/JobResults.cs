using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Jobs;
using BoatTools.Planning;
using BoatTools.Reports;
using BoatTools.Workspaces;

namespace BoatTools.Requests;

/// <summary>What a job leaves for the gathering one besides cache entries: its times, and its other outputs.</summary>
internal sealed class JobResults(BuildContext build, Workspace workspace, PlannedJob job)
{
    private readonly JobFolders _folders = new(build.Root, job, build.Output);

    /// <summary>Is called when a job starts. That it has succeeded before says nothing about this time.</summary>
    public void Withdraw()
    {
        var file = _folders.PathOf(job.Id, HandOver.FileName);
        if (File.Exists(file))
        {
            Patiently.Delete(file);
        }
    }

    /// <summary>Is called when a job has succeeded.</summary>
    public void Leave(IReadOnlyList<Step> steps, StepTimes times, long started)
    {
        _folders.Write(StepTimes.FileName, times.Write);
        new HandOver(workspace, job, _folders, build.Output).Pack(steps.Where(StepRoles.HasWork), started);
    }

    public void Gather(IReadOnlyList<Job> jobs)
    {
        StepTimes.Read(jobs.Select(other => _folders.PathOf(other.Id, StepTimes.FileName))).AddTo(build.Root);

        var handedOver = job.HandedOver.Select(step => step.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var handOver = new HandOver(workspace, job, _folders, build.Output);
        foreach (var other in jobs.Where(other => handedOver.Overlaps(other.Steps)))
        {
            handOver.Unpack(other.Id);
        }
    }
}
