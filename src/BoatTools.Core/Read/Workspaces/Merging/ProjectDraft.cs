using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>What the files have said about one project so far.</summary>
internal sealed class ProjectDraft(string root)
{
    public string Root => root;

    public string? Name { get; set; }

    /// <summary>The name to take instead when another project wants the same one; null when that is a fault.</summary>
    public string? SpareName { get; set; }

    /// <inheritdoc cref="Project.Problem"/>
    public string? Problem { get; set; }

    /// <inheritdoc cref="Project.IsWorkspace"/>
    public bool IsWorkspace { get; set; }

    public List<Origin> Origins { get; } = [];

    public List<string> Tags { get; } = [];

    public List<Located> ImplicitDependencies { get; } = [];

    /// <summary>Edges that follow from package and project references, and from imports.</summary>
    public List<ProjectDraft> References { get; } = [];

    /// <summary>Targets that nobody wrote down, which <c>targetDefaults</c> override.</summary>
    public List<TargetLayer> InferredTargets { get; } = [];

    /// <summary>Targets as the user wrote them, which override <c>targetDefaults</c>; later ones win.</summary>
    public List<TargetLayer> Targets { get; } = [];

    /// <summary>Targets as the installed Nx has merged them, with its plugins and <c>targetDefaults</c>.</summary>
    public List<TargetLayer> TargetsFromPlugins { get; } = [];

    public JObject? NamedInputs { get; private set; }

    public List<Glob> OutsideFiles { get; } = [];

    /// <summary>Adds an object in the format of project.json.</summary>
    public void Declare(JObject json, Faults faults)
    {
        Tags.AddRange(json.Texts("tags", faults));
        ImplicitDependencies.AddRange(json.Strings("implicitDependencies", faults));
        var targetsKey = json.ContainsKey("targets") ? "targets" : "architect";
        Targets.AddRange(TargetLayer.ReadAll(json.Object(targetsKey, faults), faults));
        if (json.Object("namedInputs", faults) is { } namedInputs)
        {
            NamedInputs = JsonValues.Overlay(NamedInputs, namedInputs);
        }
    }
}
