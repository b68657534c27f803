using System.Diagnostics;

namespace BoatTools.Tests.Setup;

public enum Host
{
    Cake6,
    Cake7,
    Nuke,
}

/// <summary>A user's repository with one of the builds in Scripts/. Steps append their names to the file "trace".</summary>
public sealed class UserBuild : IDisposable
{
    private readonly Program _program;

    public UserBuild(Packages packages, Host host)
    {
        _program = host switch
        {
            Host.Nuke => packages.Compile("nuke", Packages.Script("NukeBuild.cs"), "Nuke.Common/8.0.0", "BoatTools.Nuke").With("--no-logo"),
            _ => packages.Cake(host == Host.Cake6 ? "6.3.0" : "7.0.0"),
        };
        Files.Write(".nuke/.keep", "").Write("nx.json", "{}").Write("my-app/project.json", Packages.Script("project.json"));
        Files.Write("build.cake", packages.CakeDirective("addin", "Cake.BoatTools") + Packages.Script("build.cake"));
    }

    public static TheoryData<Host> Hosts => [.. Enum.GetValues<Host>()];

    public static TheoryData<Host> CakeHosts => [.. Enum.GetValues<Host>().Where(host => host < Host.Nuke)];

    public static TheoryData<Host> NukeHosts => [.. Enum.GetValues<Host>().Where(host => host >= Host.Nuke)];

    public TempFolder Files { get; } = new("my repo");

    public string[] Trace => [.. Files.Lines("trace").Select(line => line.Trim())];

    public Process Start(params string[] arguments)
    {
        File.Delete(Files["trace"]);
        return _program.With(arguments).Start(Files.Root);
    }

    public Program.Result Run(params string[] arguments)
    {
        using var process = Start(arguments);
        return Program.Finish(process);
    }

    public void Dispose() => Files.Dispose();
}
