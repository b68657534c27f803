namespace BoatTools.Tests.Setup;

/// <summary>Cake Frosting with Scripts/FrostingBuild.cs, which is compiled once for all workspaces.</summary>
public sealed class FrostingHost(string version) : CakeHost(version)
{
    private readonly string _package = $"Cake.Frosting/{version}";

    public override Program Install(Packages packages, TempFolder workspace) =>
        packages.Compile("frosting", Packages.Script("FrostingBuild.cs") + Packages.Script("Executors.cs"), _package, "Cake.Frosting.BoatTools");

    public override Program InstallTasks(Packages packages, TempFolder workspace) =>
        packages.Compile("frosting-tasks", Packages.Script("FrostingTasks.cs"), [_package, "Cake.Frosting.BoatTools", .. OwnLibraries]);
}
