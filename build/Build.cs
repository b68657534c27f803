using BoatTools.Nuke;
using Nuke.Common;

/// <summary>The repository's own build. Its pipeline is the chain in nx.json.</summary>
[BoatTargets]
internal sealed class Build : NukeBuild, IBoatWorkspace
{
    private static int Main() => Execute<Build>();
}
