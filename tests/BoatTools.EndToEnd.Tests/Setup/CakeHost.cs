namespace BoatTools.Tests.Setup;

/// <summary>The Cake tool with Scripts/build.cake. All workspaces share its script cache.</summary>
public class CakeHost(string version) : BuildHost
{
    public override Program Install(Packages packages, TempFolder workspace)
    {
        workspace.Write("build.cake", packages.CakeDirective("addin", "Cake.BoatTools") + Packages.Script("build.cake") + Packages.Script("Executors.cs"));
        return packages.Cake(version);
    }
}
