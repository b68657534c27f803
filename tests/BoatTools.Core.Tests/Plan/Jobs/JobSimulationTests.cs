using BoatTools.Collections;
using BoatTools.Jobs;
using BoatTools.Planning;
using BoatTools.Selection;
using Xunit.Abstractions;

namespace BoatTools.Tests.Jobs;

/// <summary>Prints the figures of docs/many-machines.md. The clock is this test's own, and knows only what a jobs file says.</summary>
public sealed class JobSimulationTests(ITestOutputHelper output)
{
    private const int Projects = 2000;

    [Theory]
    [InlineData(200, 0)]
    [InlineData(10, 0)]
    [InlineData(200, 30)]
    [InlineData(10, 30)]
    public void The_longest_way_stays_near_its_lower_bound(int layer, int start)
    {
        var random = new Random(1);
        var plan = Layers(layer, random).Plan("build");
        var steps = plan.Steps.OfType<WorkStep>().ToList();

        // Log-normal, with a median of 20 seconds.
        var seconds = steps.ToDictionary(step => step.Name, _ => 20 * Math.Exp(Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble())));
        var graph = new JobGraph(new StepRoles(plan, usesCache: true), step => seconds[step.Name], new HashSet<Step>());
        var ends = new Dictionary<Step, double>();
        steps.ForEach(step => ends[step] = seconds[step.Name] + step.Needs.Select(need => ends[need]).DefaultIfEmpty().Max());

        foreach (var agents in new[] { 4, 16, 64 })
        {
            var bound = start + Math.Max(seconds.Values.Sum() / agents, ends.Values.Max());
            var jobs = new JobCutter(graph, start, waves: null).Cut(agents);
            AssertEachStepRunsOnceAndInOrder(steps, jobs);

            var longest = Play(jobs, agents, job => start + job.Steps.Sum(step => seconds[step]));
            var shards = start + Enumerable.Range(1, agents).Max(number => OfShard(steps, new Shard(number, agents)).Sum(step => seconds[step.Name]));
            output.WriteLine(FormattableString.Invariant(
                $"| {Projects / layer} | {start} s | {agents} | {bound / 60:0} min | {jobs.Count:N0} | {longest / bound:0.00} | {InWaves(12, agents) / bound:0.00} | {InWaves(3, agents) / bound:0.00} | {shards / bound:0.00} |"));
            Assert.InRange(longest, bound - 0.001, start == 0 ? 1.25 * bound : shards);
        }

        double InWaves(int count, int agents)
        {
            var jobs = new JobCutter(graph, start, count).Cut(agents);
            var waves = jobs.GroupBy(job => job.Wave).ToList();
            AssertEachStepRunsOnceAndInOrder(steps, jobs);
            Assert.All(waves, wave => Assert.True(wave.Key <= count && wave.Count() <= agents));
            return waves.Sum(wave => start + wave.Max(job => job.Steps.Sum(step => seconds[step])));
        }
    }

    private static MemoryWorkspace Layers(int layer, Random random)
    {
        var workspace = new MemoryWorkspace().File("nx.json", "{'targetDefaults': {'build': {'cache': true, 'dependsOn': ['^build']}}}");
        for (var index = 0; index < Projects; index++)
        {
            var below = index < layer ? [] : Enumerable.Range(((index / layer) - 1) * layer, layer).OrderBy(_ => random.Next()).Take(3);
            workspace.File($"p{index}/project.json", $"{{'implicitDependencies': [{string.Join(',', below.Select(other => $"'p{other}'"))}], 'targets': {{'build': {{'command': 'x'}}}}}}");
        }

        return workspace;
    }

    private static List<Step> OfShard(List<WorkStep> steps, Shard shard)
    {
        var own = shard.Take(steps.ConvertAll(step => step.Definition)).ToHashSet();
        return Graphs.PostOrder<Step>(steps.Where(step => own.Contains(step.Definition)), step => step.Needs);
    }

    // A free agent takes the first job whose needs have ended.
    private static double Play(List<Job> jobs, int agents, Func<Job, double> secondsOf)
    {
        var (waiting, ended, running, now) = (jobs.ToList(), new HashSet<string>(), new PriorityQueue<Job, double>(), 0.0);
        while (ended.Count < jobs.Count)
        {
            while (running.Count < agents && waiting.Find(job => job.Needs.All(ended.Contains)) is { } next)
            {
                waiting.Remove(next);
                running.Enqueue(next, now + secondsOf(next));
            }

            Assert.True(running.TryDequeue(out var job, out now));
            ended.Add(job.Id);
        }

        return now;
    }

    private static void AssertEachStepRunsOnceAndInOrder(List<WorkStep> steps, List<Job> jobs)
    {
        var jobOf = jobs.SelectMany(job => job.Steps, (job, step) => (job, step)).ToDictionary(pair => pair.step, pair => pair.job);
        Assert.Equal(steps.Count, jobOf.Count);
        foreach (var (own, needed) in steps.SelectMany(step => step.Needs, (step, need) => (jobOf[step.Name], jobOf[need.Name])))
        {
            Assert.True(own == needed || (own.Needs.Contains(needed.Id) && own.Wave > needed.Wave));
        }
    }
}
