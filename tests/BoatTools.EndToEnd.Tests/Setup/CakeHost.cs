namespace BoatTools.Tests.Setup;

/// <summary>The Cake tool with Scripts/build.cake. All workspaces share its script cache.</summary>
public class CakeHost(string version) : BuildHost
{
    public override Program Install(Packages packages, TempFolder workspace)
    {
        workspace.Write("build.cake", packages.CakeDirective("addin", "Cake.BoatTools") + Packages.Script("build.cake") + Packages.Script("Executors.cs"));
        return packages.Cake(version);
    }

    // One of the script's libraries is loaded before ours, and one after.
    public override Program InstallTasks(Packages packages, TempFolder workspace)
    {
        var own = OwnLibraries.Select(library => $"#addin nuget:?package={library.Replace("/", "&version=")}\n").ToList();
        workspace.Write("build.cake", own[0] + packages.CakeDirective("addin", "Cake.BoatTools") + own[1] + Packages.Script("tasks.cake"));
        return packages.Cake(version);
    }
}
