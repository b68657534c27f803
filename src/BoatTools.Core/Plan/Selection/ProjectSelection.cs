using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Selection;

/// <summary>The projects that <c>--projects</c> and <c>--exclude</c> leave.</summary>
internal static class ProjectSelection
{
    public static HashSet<Project> Select(Workspace workspace, Flags flags, Faults faults)
    {
        var selected = flags.List("projects") is { Count: > 0 }
            ? Matching(workspace, flags, "projects", faults)
            : [.. workspace.Projects];
        selected.ExceptWith(Matching(workspace, flags, "exclude", faults));
        return selected;
    }

    private static HashSet<Project> Matching(Workspace workspace, Flags flags, string flag, Faults faults)
    {
        var patterns = flags.List(flag) ?? [];
        foreach (var pattern in patterns.Select(pattern => pattern.TrimStart('!')))
        {
            if (ProjectPatterns.Match(pattern, workspace.ProjectsByName).Count == 0)
            {
                ReportUnmatched(workspace, pattern, flag, faults);
            }
        }

        return ProjectPatterns.Select(patterns, workspace.ProjectsByName);
    }

    // One CI script may serve repositories that lack a project, so only a likely typo stops the run.
    private static void ReportUnmatched(Workspace workspace, string pattern, string flag, Faults faults)
    {
        var names = workspace.Projects.SelectMany(NameAndTags).ToList();
        var message = $"No project matches '{pattern}'.{Spelling.Hint(pattern, names)}";
        if (flag == "projects" && IsLikelyTypo(pattern, names))
        {
            faults.Add(Origin.Flag(flag), message);
        }
        else
        {
            faults.Warn(Origin.Flag(flag), message);
        }
    }

    private static IEnumerable<string> NameAndTags(Project project) =>
        project.Tags.Select(tag => $"tag:{tag}").Prepend(project.Name);

    private static bool IsLikelyTypo(string pattern, List<string> names)
    {
        var isPlainName = !Glob.IsPattern(pattern) && !pattern.Contains(':');
        return isPlainName && pattern.Length > 2 && Spelling.Nearest(pattern, names) is not null;
    }
}
