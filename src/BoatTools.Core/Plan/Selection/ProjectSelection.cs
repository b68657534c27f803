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
        var selected = flags.List("projects") is { Count: > 0 } ? Matching(workspace, flags, "projects", faults) : [.. workspace.Projects];
        selected.ExceptWith(Matching(workspace, flags, "exclude", faults));
        return selected;
    }

    private static HashSet<Project> Matching(Workspace workspace, Flags flags, string flag, Faults faults)
    {
        var patterns = flags.List(flag) ?? [];
        foreach (var pattern in patterns.Select(pattern => pattern.TrimStart('!')).Where(pattern => ProjectPatterns.Match(pattern, workspace.ProjectsByName).Count == 0))
        {
            // One CI script may serve repositories that lack a project, so only a likely typo stops the run.
            var names = workspace.Projects.SelectMany(project => project.Tags.Select(tag => $"tag:{tag}").Prepend(project.Name)).ToList();
            Action<Origin?, string> report = flag == "projects" && !Glob.IsPattern(pattern) && !pattern.Contains(':') && pattern.Length > 2 && Spelling.Nearest(pattern, names) is not null
                ? faults.Add
                : faults.Warn;
            report(Origin.Flag(flag), $"No project matches '{pattern}'.{Spelling.Hint(pattern, names)}");
        }

        return ProjectPatterns.Select(patterns, workspace.ProjectsByName);
    }
}
