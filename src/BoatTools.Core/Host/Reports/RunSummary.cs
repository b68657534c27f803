using System.Text.RegularExpressions;
using BoatTools.Planning;
using BoatTools.Running;

namespace BoatTools.Reports;

/// <summary>A run as Markdown: the counts, then the failures and the slowest steps.</summary>
internal static class RunSummary
{
    private const int MostRows = 100;

    public static string Of(Plan plan, IReadOnlyList<KeyValuePair<Step, StepResult>> results) => string.Join('\n',
    [
        $"### {Text(string.Join(", ", plan.Request))}",
        "",
        string.Join(", ", results.GroupBy(pair => pair.Value.Outcome).Select(group => $"{group.Count()} {group.Key}")),
        "",
        "| Step | Result | Time |",
        "| --- | --- | ---: |",
        .. results.OrderBy(pair => pair.Value.Status != StepStatus.Failed).ThenByDescending(pair => pair.Value.Duration).Take(MostRows)
            .Select(pair => FormattableString.Invariant($"| {Text(pair.Key.Name)} | {pair.Value.Outcome} | {pair.Value.Duration.TotalSeconds:0.0} s |")),
        "",
        "",
    ]);

    // Colons too, or a name such as a:zap:b would turn into an emoji.
    private static string Text(string text) => Regex.Replace(text.ReplaceLineEndings(" "), @"[!-/:-@\[-`{-~]", @"\$0");
}
