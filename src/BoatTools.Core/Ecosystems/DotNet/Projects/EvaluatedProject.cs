using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Projects;

/// <summary>A project file of the workspace, with what MSBuild and the solution say about it.</summary>
internal sealed class EvaluatedProject(string path, Evaluation evaluation)
{
    private static readonly string[] BuildHosts =
    [
        "Nuke.Common", "Fallout.Common", "Cake.Frosting",
        "BoatTools.Nuke", "BoatTools.Nuke.Recipe", "BoatTools.Fallout", "Cake.Frosting.BoatTools",
    ];

    /// <summary>The file, from the workspace root.</summary>
    public string Path => path;

    public string Name => System.IO.Path.GetFileNameWithoutExtension(path);

    /// <summary>In the default configuration.</summary>
    public Evaluation Evaluation => evaluation;

    /// <summary>In the other configurations, where those may differ.</summary>
    public List<Evaluation> OtherEvaluations { get; } = [];

    public IEnumerable<Evaluation> AllEvaluations => OtherEvaluations.Prepend(evaluation);

    public List<string> Configurations { get; } = [];

    /// <summary>What it refers to in any configuration, and what the solution builds before it.</summary>
    public List<EvaluatedProject> References { get; } = [];

    /// <summary>A reference to a project that has no steps.</summary>
    public string? ForeignReference { get; set; }

    /// <summary>A project that writes to the same output folder.</summary>
    public EvaluatedProject? SharesOutputWith { get; set; }

    /// <summary>Whether a solution was chosen that does not build this project in any configuration.</summary>
    public bool IsOutsideSolution { get; set; }

    public bool IsBuildScript =>
        evaluation.Kind.IsProgram && evaluation.Packages.Intersect(BuildHosts, StringComparer.OrdinalIgnoreCase).Any();
}
