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

    private UserBuild(Func<TempFolder, Program> install) => _program = install(Files);

    public static TheoryData<Host> Hosts => BuildHost.OfKind<BuildHost>();

    public static TheoryData<Host> CakeHosts => BuildHost.OfKind<CakeHost>();

    public static TheoryData<Host> NukeHosts => BuildHost.OfKind<NukeHost>();

    public TempFolder Files { get; } = new("my repo");

    public Dictionary<string, string> Environment { get; } = [];

    public string[] Trace => [.. Files.Lines("trace").Select(line => line.Trim())];

    /// <summary>A repository with the build whose own tasks use BoatTools, and one project.</summary>
    public static UserBuild WithTasks(Packages packages, Host host) => new(files => BuildHost.All[host].InstallTasks(packages, files
        .Write("work.sh", Packages.Script("work.sh"))
        .Write(".gitignore", "out\ntrace\n")
        .Write("docs/a.md", "one")
        .Write("a/project.json", """{"targets": {"build": {"command": "echo debug >> trace", "configurations": {"Release": {"command": "echo release >> trace"}}}}}""")));

    public static UserBuild WithProgram(Program program) =>
        new(_ => program);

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
