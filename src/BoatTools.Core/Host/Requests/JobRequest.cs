using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Jobs;
using BoatTools.Planning;
using BoatTools.Selection;

namespace BoatTools.Requests;

/// <summary><c>--job</c>: makes sure that a jobs file is for this request, and plans one of its jobs.</summary>
internal sealed class JobRequest(BuildContext build, JobsFile file, Origin source)
{
    private readonly string _id = build.Flags.Value("job") ?? "";

    /// <summary>Null unless the command line asks for a job.</summary>
    public static JobRequest? Of(BuildContext build, ScriptTasks scripts)
    {
        if (!build.Flags.Has("job") || scripts.Declares?.Invoke("job") == true)
        {
            return null;
        }

        if (build.Flags.Value("jobs") is { } path)
        {
            var missing = new Fault(Origin.Flag("jobs"), $"There is no file {path}. boat:jobs writes it.");
            var bytes = new DiskFiles(build.Root).ReadBytes(path) ?? throw new BoatException(missing);
            return new JobRequest(build, JobsFile.Parse(TextFile.Decode(bytes, path).Text, path), new Origin(path));
        }

        return build.Environment().GetValueOrDefault(JobsFile.Variable) is { } packed
            ? new JobRequest(build, JobsFile.FromVariable(packed), new Origin(JobsFile.Variable))
            : null;
    }

    public static JobsOrigin OriginOf(string target, Flags flags, BuildContext build) =>
        JobsOrigin.Of(target, flags, new GitChanges(build.Root, FileConventions.None, build.Environment()).Head());

    /// <param name="targets">The names on the command line.</param>
    /// <param name="planWhole">Plans a request as it would be for one machine.</param>
    public Plan Plan(IReadOnlyList<string> targets, Func<PlanRequest, Plan> planWhole)
    {
        var whole = planWhole(RequestFor(targets));
        var byName = whole.Steps.ToDictionary(step => step.Name, StringComparer.OrdinalIgnoreCase);
        CheckSteps(whole, byName);

        var roles = new StepRoles(whole, usesCache: !BoatFlags.SkipsCache(whole.Flags, build.Environment()));
        var job = new PlannedJob(_id, file.Identity, whole.Steps, roles.ToHandOver());
        if (!job.Gathers)
        {
            var own = Find().Steps.Select(name => byName[name]);
            return JobPlans.Narrow(whole, roles.Order.Complete(own), job, last: null);
        }

        var results = new JobResults(build, whole.Workspace, job);
        var task = new ScriptTask("boat:gather", () => results.Gather(file.Jobs))
        {
            Description = "Takes over the times of all jobs, and their outputs that are in no cache entry.",
            IsBuiltIn = true,
        };
        return JobPlans.Narrow(whole, roles.ToGather, job, last: new ScriptStep(task, []));
    }

    private PlanRequest RequestFor(IReadOnlyList<string> targets)
    {
        var flags = build.Flags.Without(BoatFlags.OfJob);
        if (flags.Switch("watch"))
        {
            throw new BoatException(new Fault(Origin.Flag("watch"), "A job runs once, and cannot watch."));
        }

        if (file.Origin is not { } origin)
        {
            return new PlanRequest(targets, flags);
        }

        if (origin.DifferenceFrom(OriginOf(string.Join(' ', targets), flags, build)) is { } difference)
        {
            throw Refusal($"These jobs were made {difference}.");
        }

        var selection = Flags.From(origin.Flags).Only(JobsOrigin.SelectingFlags);
        return new PlanRequest(targets, flags.With(selection)) { Changes = origin.Changes };
    }

    // A step that is in no job would be passed over in silence.
    private void CheckSteps(Plan whole, Dictionary<string, Step> byName)
    {
        var named = file.Jobs.SelectMany(job => job.Steps).ToList();
        if (named.Find(name => !byName.ContainsKey(name)) is { } unknown)
        {
            throw Refusal($"These jobs have a step '{unknown}', which this request has not.");
        }

        var covered = named.Concat(file.Origin?.Answered ?? []).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var unplanned = whole.Steps.Where(step => StepRoles.HasWork(step) && step.CleanUp is null)
            .FirstOrDefault(step => !covered.Contains(step.Name));
        if (file.Origin is not null && unplanned is not null)
        {
            throw Refusal($"This request has a step '{unplanned}', which is in none of these jobs.");
        }
    }

    private Job Find()
    {
        if (file.Jobs.FirstOrDefault(job => job.Id == _id) is { } found)
        {
            return found;
        }

        var ids = string.Join(", ", file.Jobs.Select(job => job.Id).Append(PlannedJob.Gather));
        throw new BoatException(new Fault(Origin.Flag("job"), $"There is no job '{_id}'. There are: {ids}."));
    }

    private BoatException Refusal(string reason) => new(new Fault(source, $"{reason} Run boat:jobs again."));
}
