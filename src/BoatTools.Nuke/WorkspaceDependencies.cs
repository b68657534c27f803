using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Lets a build's own targets refer to workspace targets by name.</summary>
public static class WorkspaceDependencies
{
    /// <summary>Makes this target depend on workspace targets, named as on the command line.</summary>
    /// <example><code>Target Sign => _ => _.DependsOn("app:build").Executes(() => { });</code></example>
    public static ITargetDefinition DependsOn(this ITargetDefinition definition, params string[] targets) =>
        new Note { Needs = targets }.AddTo(definition);

    /// <summary>Makes workspace targets depend on this one. Each is <c>project:target</c> or a bare name.</summary>
    /// <example><code>Target Generate => _ => _.DependentFor("app:compile").Executes(() => { });</code></example>
    public static ITargetDefinition DependentFor(this ITargetDefinition definition, params string[] targets) =>
        new Note { NeededBy = targets }.AddTo(definition);
}
