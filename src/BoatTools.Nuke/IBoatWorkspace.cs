using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Nuke;

/// <summary>
/// Gives a build access to its workspace, and lists the flags in Nuke's help. With <see cref="BoatTargetsAttribute"/>
/// on the class, the workspace's targets become Nuke targets.
/// </summary>
/// <example>
/// <code>
/// [BoatTargets]
/// class Build : NukeBuild, IBoatWorkspace
/// {
///     static int Main() => Execute&lt;Build&gt;();
/// }
/// </code>
/// </example>
public interface IBoatWorkspace : IBoatFlags
{
    /// <summary>The settings. Implement this to change them; it is read once.</summary>
    BoatSettings BoatSettings => new();

    /// <summary>The workspace's projects and their targets.</summary>
    sealed Workspace Workspace => NukeEngines.Get(this).Workspaces.Current;

    /// <summary>
    /// Gets a copy of a target's options as it would run with them: defaults, configuration and flags applied.
    /// </summary>
    /// <param name="target">The target, as <c>project:target[:configuration]</c>.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    sealed JObject GetOptions(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        NukeEngines.Get(this).GetOptions(target, flags);

    /// <summary>Gets the steps that a target would run, without running them.</summary>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    sealed Plan GetPlan(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        NukeEngines.Get(this).GetPlan(target, flags);

    /// <summary>
    /// Runs a target now, with its dependencies, as part of the current Nuke target. It throws if a step fails.
    /// </summary>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    sealed void RunTarget(string target, IReadOnlyDictionary<string, string>? flags = null) =>
        NukeEngines.Get(this).RunTarget(target, flags);
}
