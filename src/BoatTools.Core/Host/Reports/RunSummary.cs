using System.Text.RegularExpressions;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Reports;

/// <summary>A run as Markdown: the counts, then the failures and the slowest steps.</summary>
internal static class RunSummary
{
    private const int MostRows = 100;

    public static string Of(Plan plan, IReadOnlyList<KeyValuePair<Step, StepResult>> results)
    {
        var counts = results.GroupBy(pair => pair.Value.Outcome).Select(group => $"{group.Count()} {group.Key}");
        var shown = results
            .OrderBy(pair => pair.Value.Status != StepStatus.Failed)
            .ThenByDescending(pair => pair.Value.Duration)
            .Take(MostRows);
        string[] lines =
        [
            $"### {Text(string.Join(", ", plan.Request))}",
            "",
            string.Join(", ", counts),
            "",
            .. shown.Where(pair => pair.Value.Status == StepStatus.Failed).SelectMany(Failure),
            "| Step | Result | Time |",
            "| --- | --- | ---: |",
            .. shown.Select(pair => Row(pair.Key, pair.Value)),
            "",
            "",
        ];
        return string.Join('\n', lines);
    }

    // The first line of a reason is a sentence, and any others are a list, such as that of the failed tests.
    private static IEnumerable<string> Failure(KeyValuePair<Step, StepResult> failure)
    {
        var lines = (failure.Value.Reason ?? "").ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        var items = lines.Skip(1).Where(line => line.Length > 0).Select(line => $"- {Text(line)}");
        return [$"**{Text(failure.Key.Name)}** {Text(lines[0])}", .. items, ""];
    }

    private static string Row(Step step, StepResult result) =>
        FormattableString.Invariant($"| {Text(step.Name)} | {result.Outcome} | {result.Duration.TotalSeconds:0.0} s |");

    // Colons too, or a name such as a:zap:b would turn into an emoji.
    private static string Text(string text) => Regex.Replace(text.ReplaceLineEndings(" "), @"[!-/:-@\[-`{-~]", @"\$0");
}
