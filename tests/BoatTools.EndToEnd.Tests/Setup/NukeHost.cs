namespace BoatTools.Tests.Setup;

/// <summary>Nuke or Fallout with Scripts/NukeBuild.cs, which is compiled once for all workspaces.</summary>
public class NukeHost(string name, string version) : BuildHost
{
    public override Program Install(Packages packages, TempFolder workspace)
    {
        workspace.Write($".{name.ToLowerInvariant()}/.keep", "");
        return packages.Compile(name, Packages.Script("NukeBuild.cs").Replace("Nuke", name) + Packages.Script("Executors.cs"), $"{name}.Common/{version}", $"BoatTools.{name}");
    }

    public override Program InstallTasks(Packages packages, TempFolder workspace)
    {
        workspace.Write($".{name.ToLowerInvariant()}/.keep", "");
        return packages.Compile($"{name}-tasks", Packages.Script("NukeTasks.cs").Replace("Nuke", name), [$"{name}.Common/{version}", $"BoatTools.{name}", .. OwnLibraries]);
    }
}
