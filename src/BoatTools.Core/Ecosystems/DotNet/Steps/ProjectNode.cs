using BoatTools.Collections;
using BoatTools.DotNet.MSBuild;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>A project as MSBuild sees it with one step's settings, and the projects that it refers to.</summary>
internal sealed class ProjectNode(StepSettings settings, ProjectVariant variant, Evaluation evaluation)
{
    public StepSettings Settings => settings;

    /// <summary>With the properties that the solution adds.</summary>
    public ProjectVariant Variant => variant;

    public Evaluation Evaluation => evaluation;

    public string Name => Path.GetFileName(variant.File);

    public List<(ProjectLink Link, ProjectNode Node)> References { get; } = [];

    /// <summary>A hash of all that its restore depends on.</summary>
    public string RestoreInputs { get; set; } = "";

    /// <summary>The restore that its evaluation saw.</summary>
    public KeptRestore? Restore { get; set; }

    /// <summary>These projects and all that they refer to, each after its references.</summary>
    public static List<ProjectNode> Closure(params IEnumerable<ProjectNode> projects) =>
        Graphs.PostOrder(projects, project => project.References.Select(reference => reference.Node));
}
