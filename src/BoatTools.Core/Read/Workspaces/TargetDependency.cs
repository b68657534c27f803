using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces;

/// <summary>One entry of <c>dependsOn</c>.</summary>
/// <param name="Target">A name, a glob or, in the string form, <c>project:target</c>.</param>
/// <param name="Origin">Where the entry stands.</param>
internal sealed record TargetDependency(string Target, Origin? Origin)
{
    /// <summary>The target is meant in the projects that this project depends on.</summary>
    public bool InDependencies { get; init; }

    /// <summary>Patterns for the projects in which the target is meant; null for this project.</summary>
    public IReadOnlyList<string>? Projects { get; init; }

    public bool ForwardsFlags { get; init; }

    public bool ForwardsOptions { get; init; }

    /// <summary>
    /// The dependency gets the configuration that the dependent runs with, even if that is only its default.
    /// </summary>
    public bool ForwardsConfiguration { get; init; }

    public static TargetDependency? Read(JToken entry, Faults faults)
    {
        if (entry is not JObject json)
        {
            return entry.AsString("An entry of 'dependsOn' that is no object", faults) is { } text
                ? new TargetDependency(text.TrimStart('^'), entry.Origin()) { InDependencies = text.StartsWith('^') }
                : null;
        }

        if (json.String("target", faults) is not { } target)
        {
            faults.Add(entry.Origin(), "An object in 'dependsOn' needs a 'target'.");
            return null;
        }

        var olderSpelling = json["projects"] is JValue { Value: "self" or "dependencies" } word ? (string?)word : null;
        var projects = olderSpelling is null && json.ContainsKey("projects") ? json.Texts("projects", faults) : null;
        return new TargetDependency(target, entry.Origin())
        {
            InDependencies = projects is null
                && (olderSpelling == "dependencies" || json.Boolean("dependencies", faults) == true),
            Projects = projects,
            ForwardsFlags = json.String("params", faults) == "forward",
            ForwardsConfiguration = json.String("configuration", faults) == "forward",
            ForwardsOptions = json.String("options", faults) == "forward",
        };
    }
}
