namespace BoatTools.Tests.Setup;

/// <summary>Nuke with Scripts/NukeBuild.cs, which is compiled once for all workspaces.</summary>
public class NukeHost(string version) : BuildHost
{
    public override Program Install(Packages packages, TempFolder workspace)
    {
        workspace.Write(".nuke/.keep", "");
        return packages.Compile($"nuke{version}", Packages.Script("NukeBuild.cs") + Packages.Script("Executors.cs"), $"Nuke.Common/{version}", "BoatTools.Nuke");
    }
}
