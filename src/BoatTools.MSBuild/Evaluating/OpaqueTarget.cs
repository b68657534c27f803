using System.Text.RegularExpressions;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Execution;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Tells a target that only shuffles properties and items from one that may read or write any file.</summary>
internal static partial class OpaqueTarget
{
    /// <summary>
    /// What the target does that cannot be followed, as the end of a sentence; null when there is nothing.
    /// </summary>
    public static string? Reason(ProjectTargetInstance target, Project build)
    {
        foreach (var child in target.Children)
        {
            var reason = child switch
            {
                ProjectTaskInstance task when !IsHarmless(task) => $"runs the task {task.Name}",
                ProjectItemGroupTaskInstance group when group.Items.Any(item => NamesFiles(item, build)) =>
                    "adds files while it runs",
                _ => null,
            };
            if (reason is not null)
            {
                return reason;
            }
        }

        var expressions = target.Children.SelectMany(ExpressionsOf).Append(target.Condition);
        return expressions.Any(LooksOutside) ? "looks at files or the clock while it runs" : null;
    }

    private static bool IsHarmless(ProjectTaskInstance task) => task.Name.ToUpperInvariant() switch
    {
        "MESSAGE" or "WARNING" or "ERROR" or "CALLTARGET" => true,
        "WRITELINESTOFILE" => task.Parameters.TryGetValue("File", out var file) && IsIntermediate(file),
        _ => false,
    };

    private static bool IsIntermediate(string path) =>
        path.StartsWith("$(IntermediateOutputPath)", StringComparison.OrdinalIgnoreCase)
            && !path.Contains("..", StringComparison.Ordinal);

    private static bool NamesFiles(ProjectItemGroupTaskItemInstance item, Project build)
    {
        if (item.ItemType is "AssemblyAttribute" or "AssemblyMetadata" or "InternalsVisibleTo" or "Using")
        {
            return false;
        }

        // Handing on a whole list of items reads nothing new, unless it holds other projects' assemblies.
        return ProjectValues.Split(item.Include)
            .Any(part => !IsIntermediate(part) && (!ItemList().IsMatch(part) || IsResolvedLate(part, build)));
    }

    private static bool IsResolvedLate(string list, Project build) => build.GetItems(list[2..^1]).Count == 0;

    private static bool LooksOutside(string expression) =>
        SourceText.LooksOutside(expression) || expression.Contains("Exists(", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> ExpressionsOf(ProjectTargetInstanceChild child) => child switch
    {
        ProjectTaskInstance task => [task.Condition, .. task.Parameters.Values],
        ProjectPropertyGroupTaskInstance group =>
            [group.Condition, .. group.Properties.SelectMany(property => new[] { property.Condition, property.Value })],
        ProjectItemGroupTaskInstance group => [group.Condition, .. group.Items.SelectMany(ExpressionsOf)],
        _ => [],
    };

    private static IEnumerable<string> ExpressionsOf(ProjectItemGroupTaskItemInstance item) =>
    [
        item.Condition,
        item.Include,
        .. item.Metadata.SelectMany(metadata => new[] { metadata.Condition, metadata.Value }),
    ];

    [GeneratedRegex(@"^@\(\w+\)$")]
    private static partial Regex ItemList();
}
