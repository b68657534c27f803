using System.Text.RegularExpressions;
using BoatTools.Files;

namespace BoatTools.Workspaces;

/// <summary>Selects projects by name, glob, <c>tag:</c>, folder and negation. Patterns apply in order.</summary>
internal static class ProjectPatterns
{
    public static HashSet<Project> Select(IReadOnlyList<string> patterns, IReadOnlyDictionary<string, Project> projects)
    {
        var startsWithNegation = patterns.Count > 0 && patterns[0].StartsWith('!');
        var selected = startsWithNegation ? Match("*", projects).ToHashSet() : [];
        foreach (var pattern in patterns)
        {
            if (pattern.StartsWith('!'))
            {
                selected.ExceptWith(Match(pattern[1..], projects));
            }
            else
            {
                selected.UnionWith(Match(pattern, projects));
            }
        }

        return selected;
    }

    public static List<Project> Match(string pattern, IReadOnlyDictionary<string, Project> projects) =>
        projects.TryGetValue(pattern, out var project)
            ? [project]
            : ByKind(pattern, projects).FindAll(match => !match.IsWorkspace);

    private static List<Project> ByKind(string pattern, IReadOnlyDictionary<string, Project> projects) =>
        pattern.Split(':', 2) switch
        {
            ["*"] or ["name" or "tag" or "directory", "*"] => [.. projects.Values],
            ["name", var name] => ByName(name, projects),
            ["tag", var tag] => ByGlob(tag, projects, candidate => candidate.Tags),
            ["directory", var folder] => ByFolder(folder, projects),
            _ => ByName(pattern, projects) is { Count: > 0 } named ? named : ByFolder(pattern, projects),
        };

    private static List<Project> ByName(string name, IReadOnlyDictionary<string, Project> projects)
    {
        if (projects.TryGetValue(name, out var project))
        {
            return [project];
        }

        if (Glob.IsPattern(name))
        {
            return ByGlob(name, projects, candidate => [candidate.Name]);
        }

        var word = new Regex(
            $"(?<![@a-z0-9-]){Regex.Escape(name)}(?![@a-z0-9-])",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return [.. projects.Values.Where(candidate => word.IsMatch(candidate.Name))];
    }

    private static List<Project> ByFolder(string folder, IReadOnlyDictionary<string, Project> projects) =>
        ByGlob(folder, projects, candidate => [candidate.Root]);

    private static List<Project> ByGlob(
        string pattern,
        IReadOnlyDictionary<string, Project> projects,
        Func<Project, IReadOnlyList<string>> texts)
    {
        var glob = new Glob(pattern);
        return [.. projects.Values.Where(project => texts(project).Any(text => text == pattern || glob.IsMatch(text)))];
    }
}
