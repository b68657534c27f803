using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces;

/// <summary>A project's target: an executor with its options and configurations.</summary>
public sealed class TargetDefinition
{
    internal TargetDefinition(Project project, string name, string executor)
    {
        Project = project;
        Name = name;
        Executor = executor;
    }

    /// <summary>The project that has this target.</summary>
    public Project Project { get; }

    /// <summary>The name within its project.</summary>
    public string Name { get; }

    /// <summary>The executor that runs it, as <c>package:name</c>.</summary>
    public string Executor { get; }

    /// <summary>What the target is for, from its <c>metadata</c>.</summary>
    public string? Description { get; internal init; }

    /// <summary>The names of its configurations.</summary>
    public IReadOnlyList<string> Configurations => [.. ConfigurationOptions.Entries().Select(entry => entry.Name)];

    /// <summary>The configuration that applies when none that it defines is asked for.</summary>
    public string? DefaultConfiguration { get; internal init; }

    internal Origin? Origin { get; init; }

    /// <summary>The target as all its layers together define it.</summary>
    internal JObject Json { get; init; } = [];

    /// <summary>Whether it builds on what an ecosystem has inferred.</summary>
    internal bool IsInferred { get; set; }

    internal JObject? Options { get; init; }

    internal JObject? ConfigurationOptions { get; init; }

    internal IReadOnlyList<TargetDependency> DependsOn { get; init; } = [];

    internal JArray? Inputs { get; init; }

    internal IReadOnlyList<Located>? Outputs { get; init; }

    internal bool Cache { get; init; }

    internal bool Parallelism { get; init; } = true;

    internal bool Continuous { get; init; }

    /// <summary>How often it is tried again after a failure.</summary>
    internal int Retries { get; init; }

    /// <summary>How long one attempt may take.</summary>
    internal TimeSpan? Timeout { get; init; }

    /// <summary>The configurations in which only a request that names its project runs it.</summary>
    internal IReadOnlyList<string> LeftOutOf { get; init; } = [];

    /// <summary>Null for a target that is done in one step.</summary>
    internal TargetParts? Parts { get; init; }

    /// <summary>Why it is run in an unusual way.</summary>
    internal string? Note { get; init; }

    internal bool IsChain => Executor == ExecutorNames.Chain;

    /// <summary>The target as <c>project:target</c>.</summary>
    public override string ToString() => Project.Name.Length == 0 ? Name : $"{Project.Name}:{Name}";

    internal bool Defines(string? configuration) => Defined(configuration) is not null;

    /// <summary>The first of the given configurations that this target defines, else its default.</summary>
    internal string? ChooseConfiguration(string? asked, string? inherited = null) =>
        Defined(asked) ?? Defined(inherited) ?? DefaultConfiguration;

    internal JObject OptionsFor(string? configuration) =>
        JsonValues.Overlay(Options, configuration is null ? null : ConfigurationOptions?[configuration] as JObject);

    // MSBuild ignores case, and so people type "release" for "Release". An exact match still wins.
    private string? Defined(string? configuration) =>
        configuration is null
            ? null
            : ConfigurationOptions?.Property(configuration, StringComparison.OrdinalIgnoreCase)?.Name;
}
