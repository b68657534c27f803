using BoatTools.Tests.Setup;
using Xunit.Abstractions;

namespace BoatTools.Tests;

/// <summary>The packed packages and the engine's own tests, on the .NET runtime for Windows under Wine.</summary>
[Collection(nameof(Packages))]
public sealed class WindowsTests(Packages packages, Wine wine, ITestOutputHelper log) : IClassFixture<Wine>, IDisposable
{
    private const string Project = """
        {"targets": {
          "clean": {"command": "echo clean>> trace"},
          "compile": {"command": "echo compile>> trace&& mkdir app\\dist&& copy app\\src\\a.txt app\\dist", "cache": true,
                      "inputs": ["{projectRoot}\\SRC\\**\\*.TXT"], "outputs": ["{projectRoot}\\dist"]},
          "zip": {"command": "echo zip %FROM_FILE%>> trace"},
          "build": {"executor": "@nx-boat-tools/common:chain-execute",
                    "options": {"preTargets": ["clean"], "targets": ["compile"], "stages": {"package": {"explicit": true, "targets": ["zip"]}}}},
          "serve": {"command": "host tool serve", "continuous": true, "options": {"readyWhen": "➜ ready"}},
          "say": {"command": "echo {args.plain}>> trace&& host tool say {args.folder} x\\{args.spaced}", "dependsOn": ["serve"], "options": {"env": {"Path": "nowhere"}}},
          "look": {"command": "host tool look"},
          "leave": {"command": "host tool leave 0"},
          "fail": {"command": "host tool leave 1"},
          "orphans": {"executor": "@nx-boat-tools/common:chain-execute", "options": {"targets": ["fail"], "finallyTargets": ["look", "leave", "look-again"]}},
          "look-again": {"command": "host tool look"},
          "server": {"command": "VBCSCompiler tool leave 1"}
        }}
        """;

    private readonly TempFolder _files = new TempFolder("my repo").Write(".nuke/.keep", "").Write("nx.json", "{}").Write(".gitignore", "dist\n")
        .Write("app/project.json", Project).Write("app/src/a.txt", "one").Write("app/.env", "FROM_FILE=yes");

    public static TheoryData<Host> Hosts => [Host.Nuke, Host.Frosting];

    [FactNeeding("linux", "wine")]
    public void The_engines_tests_pass()
    {
        var runner = packages.PublishForWindows("runner", Packages.Script("TestRunner.cs"), "xunit.runner.utility/2.4.1");
        var tests = Path.Join(Packages.Repository, "tests/BoatTools.Core.Tests/bin", Packages.Metadata("Configuration"), "net10.0");

        // Without its list of dependencies, the runner finds all assemblies beside it. The reader of symbols crashes under Wine.
        new Program("sh", "-ec", "cp -rn \"$0\"/. . || true; rm host.deps.json *.pdb Microsoft.DiaSymReader.*", tests).Run(runner).Succeeds();
        var output = wine.Running($"{runner}/host.exe", "BoatTools.Core.Tests.dll").Run(_files.Root).Succeeds().Output;

        log.WriteLine(output);
        Assert.Matches(@"\b\d{3,} passed, 0 failed", output);
    }

    [TheoryNeeding("linux", "wine")]
    [MemberData(nameof(Hosts))]
    public void Chains_the_cache_and_generators_work(Host host)
    {
        Assert.Equal("clean, compile, zip yes", Trace(host, "--target=build", "--run=package"));
        Directory.Delete(_files["app/dist"], recursive: true);
        Assert.Equal(("clean", "one"), (Trace(host, "--target=build"), _files.Read("app/dist/a.txt")));

        Directory.Delete(_files["app/dist"], recursive: true);
        _files.Write("app/src/a.txt", "two");
        Run(host, "--target=boat:generate", "--generator=chain", "--project=app", "--name=ship", "--targets=compile,zip").Succeeds();
        Assert.Equal(("compile, zip yes", "two"), (Trace(host, "--target=ship"), _files.Read("app/dist/a.txt")));
    }

    [TheoryNeeding("linux", "wine")]
    [MemberData(nameof(Hosts))]
    public void Output_is_read_in_either_encoding_and_values_reach_a_program_whole(Host host)
    {
        var output = Run(host, "--target=say", "--plain=v1.2.a", @"--folder=out\", @"--spaced=a b\").Succeeds().Output;

        Assert.Equal(["v1.2.a", @"<out\><x\a b\>"], _files.Lines("trace"));
        Assert.Contains(host == Host.Nuke ? "Grün" : " ready", output);
        Assert.Equal("<gone>", Tool(host, "look"));
    }

    [TheoryNeeding("linux", "wine")]
    [MemberData(nameof(Hosts))]
    public void An_orphan_ends_with_its_failed_step_or_else_with_the_build(Host host)
    {
        Run(host, "--target=orphans").Fails();
        Assert.Equal(["<gone>", "<alive>"], _files.Lines("trace"));
        Assert.Equal("<gone>", Tool(host, "look"));
    }

    [FactNeeding("linux", "wine")]
    public void What_a_run_from_code_leaves_running_lasts_as_long_as_the_build()
    {
        Assert.Equal("<alive>", Trace(Host.Nuke, "--target=Inner"));
        Assert.Equal("<gone>", Tool(Host.Nuke, "look"));
    }

    [FactNeeding("linux", "wine")]
    public void A_build_that_is_killed_takes_its_commands_with_it()
    {
        using var build = OnPath(wine.Becoming($"{Install(Host.Frosting)}/host.exe", "--target=serve"), Host.Frosting).Start(_files.Root);
        var hasStarted = SpinWait.SpinUntil(() => File.Exists(_files["holding"]), TimeSpan.FromMinutes(2));
        build.Kill();

        Assert.True(hasStarted);
        Assert.Equal("<gone>", Tool(Host.Frosting, "await-end"));
    }

    [FactNeeding("linux", "wine")]
    public void A_build_server_is_spared()
    {
        // Wine does not tell a process's command line, by which MSBuild's nodes are known.
        File.Copy($"{Install(Host.Frosting)}/host.exe", $"{Install(Host.Frosting)}/VBCSCompiler.exe");
        Run(Host.Frosting, "--target=server").Fails();
        Assert.Equal("<alive>", Tool(Host.Frosting, "look"));
    }

    public void Dispose() => _files.Dispose();

    private string Install(Host host)
    {
        const string asTool = "args is [\"tool\", .. var rest] ? Tool.Run(rest)";
        const string inner = "Nuke.Common.Target Inner => _ => _.Executes(() => Array.ForEach([\"leave\", \"look\"], name => ((IBoatWorkspace)this).RunTarget(name)));";
        var tool = Packages.Script("WindowsTool.cs");
        return host == Host.Nuke
            ? packages.PublishForWindows(
                "nuke-windows",
                $"using BoatTools.Nuke; return {asTool} : Build.Start(); [BoatTargets] class Build : Nuke.Common.NukeBuild, IBoatWorkspace {{ public static int Start() => Execute<Build>(); {inner} }}\n{tool}",
                "Nuke.Common/8.0.0",
                "BoatTools.Nuke")
            : packages.PublishForWindows(
                "frosting-windows",
                $"using Cake.BoatTools; using Cake.Frosting; return {asTool} : new CakeHost().UseBoatTools().Run(args);\n{tool}",
                "Cake.Frosting/6.3.0",
                "Cake.Frosting.BoatTools");
    }

    private Program OnPath(Program program, Host host) =>
        program with { Environment = new(program.Environment) { ["WINEPATH"] = Wine.PathOf(Install(host)) } };

    private Program.Result Run(Host host, params string[] arguments)
    {
        File.Delete(_files["trace"]);
        return OnPath(wine.Running($"{Install(host)}/host.exe", arguments), host).Run(_files.Root);
    }

    private string Trace(Host host, params string[] arguments)
    {
        Run(host, arguments).Succeeds();
        return string.Join(", ", _files.Lines("trace"));
    }

    private string Tool(Host host, string verb) => Trace(host, "tool", verb);
}
