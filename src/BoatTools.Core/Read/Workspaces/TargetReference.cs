namespace BoatTools.Workspaces;

/// <summary>What a string such as <c>app:build:production</c> names.</summary>
internal sealed record TargetReference(TargetDefinition Target, string? Configuration)
{
    /// <summary>
    /// Reads <c>project:target[:configuration]</c> and, inside a project, <c>target[:configuration]</c>. Names may hold
    /// colons, so each reading is tried: the own project first, then the longest project name, then the longest target
    /// name.
    /// </summary>
    public static TargetReference? Parse(string text, Workspace workspace, Project? own = null)
    {
        var local = own is null ? null : Within(own, text);
        if (local is { IsExact: true })
        {
            return local;
        }

        TargetReference? loose = null;
        for (var colon = text.LastIndexOf(':'); colon > 0; colon = text.LastIndexOf(':', colon - 1))
        {
            var found = workspace.ProjectsByName.TryGetValue(text[..colon], out var project)
                ? Within(project, text[(colon + 1)..])
                : null;
            if (found is { IsExact: true })
            {
                return found;
            }

            loose ??= found;
        }

        return loose ?? local;
    }

    /// <summary>Whether the configuration, if one is named, is one that the target defines.</summary>
    public bool IsExact => Configuration is null || Target.Defines(Configuration);

    private static TargetReference? Within(Project project, string text)
    {
        text = text.Replace("\"", "", StringComparison.Ordinal);
        for (var end = text.Length; end > 0; end = text.LastIndexOf(':', end - 1))
        {
            if (project.Targets.TryGetValue(text[..end], out var target))
            {
                return new TargetReference(target, end + 1 < text.Length ? text[(end + 1)..] : null);
            }
        }

        return null;
    }
}
