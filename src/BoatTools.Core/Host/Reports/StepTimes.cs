using System.Globalization;
using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Reports;

/// <summary>
/// How long each step took when it last ran, for <c>boat:jobs</c>: a line of milliseconds and step for each. Without
/// it, jobs are only less even.
/// </summary>
internal sealed class StepTimes
{
    public const string FileName = "times.v1";

    private const double GuessedSeconds = 5;
    private const double LeastSeconds = 0.001;

    private readonly Dictionary<string, long> _milliseconds = [];

    public bool IsEmpty => _milliseconds.Count == 0;

    public static StepTimes Of(IEnumerable<KeyValuePair<Step, StepResult>> results)
    {
        var times = new StepTimes();
        foreach (var (step, result) in results)
        {
            if (step is WorkStep work && result.Status is StepStatus.Succeeded or StepStatus.Ready)
            {
                times._milliseconds[Key(work)] = (long)result.Duration.TotalMilliseconds;
            }
        }

        return times;
    }

    public static StepTimes In(string root) => Read(Path.Join(root, StateFolder.Name, FileName));

    public static StepTimes Read(params IEnumerable<string> files)
    {
        var times = new StepTimes();
        foreach (var line in files.Where(File.Exists).SelectMany(File.ReadLines))
        {
            if (line.Split(' ', 2) is [var time, var key]
                && uint.TryParse(time, CultureInfo.InvariantCulture, out var ms))
            {
                times._milliseconds[key] = ms;
            }
        }

        return times;
    }

    /// <summary>Lays these times over those that a workspace has.</summary>
    public void AddTo(string root)
    {
        var all = In(root);
        foreach (var (key, time) in _milliseconds)
        {
            all._milliseconds[key] = time;
        }

        StateFolder.Write(root, "", FileName, all.Write);
    }

    public void Write(Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (var (key, time) in _milliseconds)
        {
            writer.Write(FormattableString.Invariant($"{time} {key}\n"));
        }
    }

    /// <summary>The seconds of each step. One that has never run is taken to be like the others of its name.</summary>
    public Dictionary<Step, double> Estimate(Plan plan)
    {
        var steps = plan.Steps.OfType<WorkStep>().ToList();
        var known = steps.Where(step => _milliseconds.ContainsKey(Key(step)))
            .ToDictionary(step => step, step => Math.Max(_milliseconds[Key(step)] / 1000.0, LeastSeconds));
        var byName = known.GroupBy(time => time.Key.Definition.Name, time => time.Value)
            .ToDictionary(times => times.Key, Median);
        var otherwise = known.Count == 0 ? GuessedSeconds : Median(known.Values);
        return steps.ToDictionary(
            Step (step) => step,
            step => known.GetValueOrDefault(step, byName.GetValueOrDefault(step.Definition.Name, otherwise)));
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    private static string Key(WorkStep step) => $"{step.Identity}:{step.Configuration}".ReplaceLineEndings(" ");
}
