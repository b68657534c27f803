using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Lets a build's own targets refer to workspace targets by name.</summary>
public static class WorkspaceDependencies
{
    /// <summary>Makes this target depend on workspace targets, named as on the command line.</summary>
    /// <example><code>Target Sign => _ => _.DependsOn("app:build").Executes(() => { });</code></example>
    public static ITargetDefinition DependsOn(this ITargetDefinition definition, params string[] targets) =>
        definition.OnlyWhenStatic(new Note(targets, []).Holds);

    /// <summary>Makes workspace targets depend on this one. Each is <c>project:target</c> or a bare name.</summary>
    /// <example><code>Target Generate => _ => _.DependentFor("app:compile").Executes(() => { });</code></example>
    public static ITargetDefinition DependentFor(this ITargetDefinition definition, params string[] targets) =>
        definition.OnlyWhenStatic(new Note([], targets).Holds);

    /// <summary>A condition is the one thing that Nuke carries from a definition to its target for us, so the names ride on one that always holds.</summary>
    internal sealed record Note(string[] Needs, string[] NeededBy)
    {
        public bool Holds() => Needs is not null;
    }
}
