namespace BoatTools.MSBuild.Protocol;

/// <summary>A solution or a solution filter, as MSBuild would build it. Paths are full ones.</summary>
internal sealed record SolutionView
{
    public required Observations Observed { get; init; }

    /// <summary>Why the solution cannot be read.</summary>
    public string? Error { get; init; }

    /// <summary>The default one comes first.</summary>
    public IReadOnlyList<SolutionConfiguration> Configurations { get; init; } = [];

    /// <summary>Targets that run when the solution as a whole is built.</summary>
    public IReadOnlyList<string> OwnTargets { get; init; } = [];
}

/// <param name="Name">The name, without the platform.</param>
/// <param name="Properties">What every project gets, such as <c>SolutionDir</c>.</param>
/// <param name="Mapping">
/// The value of <c>CurrentSolutionConfigurationContents</c>, by which references are mapped.
/// </param>
/// <param name="Projects">The projects, built or not.</param>
internal sealed record SolutionConfiguration(
    string Name,
    IReadOnlyDictionary<string, string> Properties,
    string Mapping,
    IReadOnlyList<SolutionProject> Projects);

/// <param name="File">The project file.</param>
/// <param name="Properties">Its own configuration and platform, and whatever else the solution gives it.</param>
/// <param name="Dependencies">The projects that the solution builds before it.</param>
internal sealed record SolutionProject(
    string File,
    IReadOnlyDictionary<string, string> Properties,
    IReadOnlyList<string> Dependencies)
{
    /// <summary>Whether building the solution asks for it.</summary>
    public bool IsRequested { get; init; }

    /// <summary>False when the configuration switches it off, so that even references to it are dropped.</summary>
    public bool IsEnabled { get; init; }
}
