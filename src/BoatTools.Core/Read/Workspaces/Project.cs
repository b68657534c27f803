using BoatTools.Diagnostics;
using BoatTools.Files;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces;

/// <summary>A folder of the workspace with targets to run.</summary>
public sealed class Project
{
    /// <summary>The name of the project that holds the targets of the workspace as a whole.</summary>
    internal const string WorkspaceName = "workspace";

    internal Project(string name, string root)
    {
        Name = name;
        Root = root;
    }

    /// <summary>The name, which is unique in the workspace.</summary>
    public string Name { get; }

    /// <summary>
    /// The project's folder, from the workspace root and with forward slashes; <c>.</c> for the root itself.
    /// </summary>
    public string Root { get; }

    /// <summary>The tags that <c>--projects tag:…</c> selects by.</summary>
    public IReadOnlyList<string> Tags { get; internal init; } = [];

    /// <summary>The projects that this one depends on directly.</summary>
    public IReadOnlyList<Project> Dependencies { get; internal set; } = [];

    /// <summary>The targets by name.</summary>
    public IReadOnlyDictionary<string, TargetDefinition> Targets { get; internal set; } =
        System.Collections.ObjectModel.ReadOnlyDictionary<string, TargetDefinition>.Empty;

    /// <summary>The files that define the project, the one that wins last.</summary>
    internal IReadOnlyList<Origin> Origins { get; init; } = [];

    /// <summary>
    /// True for the one that holds <c>boat.targets</c>. No pattern matches it, and no selection leaves it out.
    /// </summary>
    internal bool IsWorkspace { get; init; }

    /// <summary>Why its inferred targets cannot run on this machine.</summary>
    internal string? Problem { get; init; }

    internal JObject? NamedInputs { get; init; }

    /// <summary>Files outside the project's folder that count as its own.</summary>
    internal IReadOnlyList<Glob> OutsideFiles { get; init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Name;
}
