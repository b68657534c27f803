using System.Diagnostics;

namespace BoatTools.Tests.Setup;

/// <summary>A user's repository with one of the builds in Scripts/. Steps append their names to the file "trace".</summary>
public sealed class UserBuild : IDisposable
{
    private readonly Program _program;

    public UserBuild(Packages packages, Host host)
    {
        Files.Write("nx.json", "{}").Write("my-app/project.json", Packages.Script("project.json"));
        _program = BuildHost.All[host].Install(packages, Files);
    }

    public static TheoryData<Host> Hosts => BuildHost.OfKind<BuildHost>();

    public static TheoryData<Host> CakeHosts => BuildHost.OfKind<CakeHost>();

    public static TheoryData<Host> NukeHosts => BuildHost.OfKind<NukeHost>();

    public TempFolder Files { get; } = new("my repo");

    public Dictionary<string, string> Environment { get; } = [];

    public string[] Trace => [.. Files.Lines("trace").Select(line => line.Trim())];

    /// <summary>Starts the build as a terminal would. Tests that run as a shell's background job would pass on an ignored SIGINT.</summary>
    public Process StartInterruptible(params string[] arguments) =>
        (_program with { File = "perl", Arguments = ["-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", _program.File, .. _program.Arguments, .. arguments] }).Start(Files.Root);

    public Program.Result RunWithInput(string line, params string[] arguments) =>
        (_program with { File = "sh", Arguments = ["-c", "echo \"$0\" | \"$@\"", line, _program.File, .. _program.Arguments, .. arguments] }).Run(Files.Root);

    public Program.Result Run(params string[] arguments)
    {
        File.Delete(Files["trace"]);
        return (_program.With(arguments) with { Environment = _program.Environment.Concat(Environment).ToDictionary() }).Run(Files.Root);
    }

    public void Dispose() => Files.Dispose();
}
