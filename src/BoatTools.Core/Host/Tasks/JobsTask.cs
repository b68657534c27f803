using BoatTools.Arguments;
using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Jobs;
using BoatTools.Planning;
using BoatTools.Processes;
using BoatTools.Reports;
using BoatTools.Requests;

namespace BoatTools.Tasks;

/// <summary><c>boat:jobs</c>.</summary>
internal sealed class JobsTask(BuildServices services)
{
    private const double SecondsOfHit = 0.05;

    private readonly BuildContext _build = services.Build;
    private readonly JobsOptions _options = new(services.Build.Flags);
    private readonly Flags _flags = services.Build.Flags.Without([.. BoatFlags.OfCutting, "watch"]);

    public void Run()
    {
        var changes = _flags.Switch("affected") ? services.Planner.ChangedFiles(_flags) : null;
        var plan = services.Planner.Plan(new PlanRequest([_options.Target], _flags) { Changes = changes });
        if (plan.OpenEnds().FirstOrDefault() is { } server)
        {
            throw new BoatException($"{server} runs until it is stopped, so its job would never end.");
        }

        var environment = _build.Environment();
        var roles = new StepRoles(plan, usesCache: !BoatFlags.SkipsCache(_flags, environment));
        var hits = environment.GetValueOrDefault(Variable.CacheAddress, "").Length > 0
            ? services.Runner.AskSharedCache(plan)
            : [];
        var answered = Answered(roles, hits);

        var times = StepTimes.In(_build.Root);
        var seconds = times.Estimate(plan);
        var graph = new JobGraph(roles, step => hits.Contains(step) ? SecondsOfHit : seconds[step], answered);
        var cutter = new JobCutter(graph, _options.StartSeconds, _options.Waves);
        var jobs = cutter.Cut(_options.Agents);
        var origin = JobRequest.OriginOf(_options.Target, _flags, _build) with
        {
            Changes = changes,
            Answered = [.. plan.Steps.Where(answered.Contains).Select(step => step.Name)],
        };

        var file = new JobsFile(origin, jobs);
        JobFolders.Clear(_build.Root);

        // The file often goes there, where git must not see it.
        StateFolder.Create(_build.Root);
        ReportOutput.Write(_build, Text(file));

        var advice = new JobsAdvice(_build.Output, graph, _options);
        advice.Describe(file, hasTimes: !times.IsEmpty);
        advice.OnWhatHoldsItBack(cutter);
    }

    // After a step that has yet to run, a key may come out differently. Such a hit stays in a job, as a short step.
    private static HashSet<Step> Answered(StepRoles roles, HashSet<Step> hits)
    {
        var settled = new HashSet<Step>();
        foreach (var step in roles.Plan.Steps)
        {
            var isDone = roles[step] == StepRole.Idle || (roles[step] == StepRole.Travelling && hits.Contains(step));
            if (isDone && roles.Order.Before(step).All(settled.Contains))
            {
                settled.Add(step);
            }
        }

        return [.. settled.Where(hits.Contains)];
    }

    private string Text(JobsFile file) => (_options.Format, _options.Waves) switch
    {
        ("github", { } waves) => JobMatrices.ForGitHub(file, waves),
        ("azure", { } waves) => JobMatrices.ForAzure(file, waves),
        ("gitlab", _) => ForGitLab(file),
        _ => file.ToJson(),
    };

    private string ForGitLab(JobsFile file)
    {
        var workspace = WorkspacePath.From(GitCheckout.TopAround(_build.Root) ?? _build.Root, _build.Root);
        var command = JobCommand.For(_options.Target, _build);
        return new GitLabPipeline(file, command, workspace) { Include = _build.Flags.Value("job-include") }.Write();
    }
}
