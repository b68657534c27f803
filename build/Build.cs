using BoatTools.Nuke;
using Nuke.Common;

/// <summary>The repository's own build. Its pipeline is the chain in project.json.</summary>
[BoatTargets]
internal sealed class Build : NukeBuild, IBoatWorkspace
{
    private static int Main() => Execute<Build>();
}
