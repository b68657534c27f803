using System.Reflection;
using BoatTools.Tests.Setup;

namespace BoatTools.Tests;

[Collection(nameof(Packages))]
public sealed class DotNetTests(Packages packages)
{
    public static TheoryData<Host> Hosts => UserBuild.Hosts;

    [Theory]
    [MemberData(nameof(Hosts))]
    public void The_packaged_worker_builds_the_chosen_solution_with_properties_in_each_spelling(Host host)
    {
        using var build = new UserBuild(packages, host);
        build.Files.Write("Lib/Lib.csproj", packages.ProjectFile("<AssemblyName>$(First)$(Second)$(Third)$(Fourth)</AssemblyName>"))
            .Write("Bad/Bad.csproj", packages.ProjectFile("")).Write("Bad/Bad.cs", "#error not chosen")
            .Write("some/Good.slnx", "<Solution><Project Path='../Lib/Lib.csproj' /></Solution>")
            .Write("some/Bad.slnx", "<Solution><Project Path='../Bad/Bad.csproj' /></Solution>");

        // Cake itself refuses a flag with a dot in its name.
        var fourth = BuildHost.All[host] is NukeHost ? "--properties.Fourth=d" : "--property=Fourth=d";
        string[] properties = ["--property", "First=a", "--property=Second=b", "-p:Third=c", fourth, "--args=-p:Version=3.2.1"];
        build.Run(["--target=pack", "--solution=some/Good.slnx", .. properties]).Succeeds();

        // The Nuke build has a Configuration parameter of its own.
        var configuration = BuildHost.All[host] is NukeHost ? "Debug" : "Release";
        Assert.Equal(new Version(3, 2, 1, 0), AssemblyName.GetAssemblyName(build.Files[$"Lib/bin/{configuration}/net10.0/abcd.dll"]).Version);
    }
}
