using System.Globalization;
using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Reports;

/// <summary>
/// The results of the last run, for <c>boat:graph</c>: a line of status, milliseconds and step for each. It is no loss
/// if it is gone.
/// </summary>
internal sealed class RunRecord(string root)
{
    private const string FileName = "last-run.v1";

    private readonly Dictionary<string, StepResult> _results = Read(Path.Join(root, StateFolder.Name, FileName));

    public static void Save(string root, IEnumerable<KeyValuePair<Step, StepResult>> results) =>
        File.WriteAllLines(
            Path.Join(StateFolder.Create(root), FileName),
            results.Select(pair => Line(pair.Key, pair.Value)));

    public StepResult? Of(Step step) => _results.GetValueOrDefault(Key(step));

    private static string Key(Step step) => $"{step.Name}:{step.Configuration}".Replace('\n', ' ').Replace('\r', ' ');

    private static string Line(Step step, StepResult result) =>
        $"{(int)result.Status} {(long)result.Duration.TotalMilliseconds} {Key(step)}";

    private static Dictionary<string, StepResult> Read(string file)
    {
        var results = new Dictionary<string, StepResult>();
        foreach (var line in File.Exists(file) ? File.ReadLines(file) : [])
        {
            if (line.Split(' ', 3) is [var status, var time, var key]
                && Enum.TryParse<StepStatus>(status, out var parsed)
                && int.TryParse(time, CultureInfo.InvariantCulture, out var milliseconds))
            {
                results[key] = new StepResult(parsed) { Duration = TimeSpan.FromMilliseconds(milliseconds) };
            }
        }

        return results;
    }
}
