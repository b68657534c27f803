using BoatTools.Nuke;
using Nuke.Common;
using Nuke.Common.Tooling;

[BoatTargets]
class Build : NukeBuild, IBoatWorkspace
{
    [Parameter]
    readonly string Release = "none";

    [Parameter]
    readonly string Configuration;

    [Parameter]
    readonly string Shard;

    Target Site => _ => _.Inputs("docs/**/*.md").Outputs(RootDirectory / "out").KeyedOn(() => Environment.GetEnvironmentVariable("VERSION")).Executes(() => Work("Site"));

    Target Left => _ => _.InParallel().OnlyWhenDynamic(() => Trace("asked")).Executes(() => Work("Left"));

    Target Right => _ => _.InParallel().Executes(() => Work("Right"));

    Target Never => _ => _.InParallel().OnlyWhenDynamic(() => false).Executes(() => Work("Never"));

    Target All => _ => _.DependsOn(Left, Right, Never);

    Target Flaky => _ => _.Retries(1).Timeout(TimeSpan.FromSeconds(2)).Executes(() => Work("Flaky"));

    Target Forgiven => _ => _.InParallel().ProceedAfterFailure().Executes(() => Work("Forgiven"));

    Target Later => _ => _.DependsOn(Forgiven).Executes(() => Work("Later"));

    Target Up => _ => _.Executes(() => Work("Up"));

    Target Check => _ => _.Executes(() => Work("Check"));

    Target Push => _ => _.DependsOn(Check).Requires(() => Environment.GetEnvironmentVariable("NO_KEY") == null).Executes(() => Work("Push"));

    Target Down => _ => _.Executes(() => Work("Down"));

    Target Ci => _ => _.Chain(chain => chain
        .PreTargets(Up)
        .Targets("*:build:Release")
        .Stage("check", stage => stage.Targets(Check))
        .Stage("push", stage => stage.Explicit().Targets(Push))
        .FinallyTargets("Down"));

    Target Own => _ => _.DependsOn(Up).DependsOn("*:build").Executes(() => Trace($"{Configuration} {Shard}"));

    Target Yaml => _ => _.DependsOn("*:build").Executes(() =>
        Trace($"{typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version.Major} {typeof(Scriban.Template).Assembly.GetName().Version.Major}"));

    static int Main() => Execute<Build>();

    static bool Trace(string line) { lock (typeof(Build)) File.AppendAllLines(RootDirectory / "trace", [line]); return true; }

    void Work(string name)
    {
        Serilog.Log.Information($"{name} logs");
        Console.WriteLine($"{name} prints");
        var process = ProcessTasks.StartProcess("/bin/sh", $"work.sh {name} {Release}", RootDirectory, logInvocation: false);
        process.WaitForExit();
        ReportSummary(summary => { summary["By"] = name; return summary; });
        Console.WriteLine($"{name} ends");
        if (process.ExitCode != 0) throw new Exception($"{name} broke");
    }
}
