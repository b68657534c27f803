using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Jobs;
using BoatTools.Planning;
using BoatTools.Reports;

namespace BoatTools.Tasks;

/// <summary>Tells what a cut does, and what would make it better.</summary>
internal sealed class JobsAdvice(IBoatLog log, JobGraph graph, JobsOptions options)
{
    private const int MostNamed = 5;

    public void Describe(JobsFile file, bool hasTimes)
    {
        foreach (var job in file.Jobs)
        {
            var after = job.Needs.Count == 0 ? "" : $", after {string.Join(", ", job.Needs)}";
            var time = hasTimes ? FormattableString.Invariant($", about {job.Seconds:0} s") : "";
            log.Information($"Job {job.Id}: {Count(job.Steps.Count)}{time}{after}");
        }

        var repeated = graph.Roles.Plan.Steps.Where(step => graph.Roles[step] == StepRole.Repeated).ToList();
        if (repeated.Count > 0)
        {
            log.Information($"These run in each job that needs them: {Spelling.FirstFew(repeated, MostNamed)}.");
        }

        if (file.Origin is { Answered.Count: > 0 } origin)
        {
            log.Information($"The shared cache answers {Count(origin.Answered.Count)}, which no job runs.");
        }

        if (!hasTimes && file.Jobs.Count > 0)
        {
            log.Information(
                $"There are no times in {StateFolder.Name}/{StepTimes.FileName}, so all steps count alike.");
        }

        if (options.Format != "json" && file.ToVariable().Length > JobsFile.LongestVariable)
        {
            log.Warning(
                $"{JobsFile.Variable} is longer than Windows and Azure allow. Write the jobs as JSON, pass that file "
                + "as an artifact, and name it with --jobs.");
        }
    }

    public void OnWhatHoldsItBack(JobCutter cutter)
    {
        var longest = graph.Nodes.Where(node => node.Steps.Count > 1).MaxBy(node => node.Seconds);
        if (options.Agents != 1 && longest?.Seconds > graph.Seconds / 2)
        {
            var steps = longest.Steps.Where(StepRoles.HasWork).ToList();
            log.Information($"{Count(steps.Count)} share one job, because {WhyBound(steps[0])}.");
        }

        if (options.Waves is not null && cutter.BetterWaves(options.Agents) is { } waves)
        {
            log.Information($"In {waves} waves, this would take less than half the time. See --waves.");
        }
    }

    private static string Count(int steps) => steps == 1 ? "1 step" : $"{steps} steps";

    private string WhyBound(Step first) => first switch
    {
        _ when graph.Roles.Order.CleanedUpOnce.Contains(first) =>
            "their chain has finallyTargets that depend on a member or have outputs",
        WorkStep { Definition.Cache: true } => "the cache is skipped",
        _ => $"{first} is not cached and others come after it. Cache it or, if each machine may run it, make it one of "
            + "a chain's preTargets",
    };
}
