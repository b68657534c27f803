using BoatTools;
using BoatTools.Executors;
using BoatTools.Nuke;
using Nuke.Common;

[BoatTargets]
class Build : NukeBuild, IBoatWorkspace
{
    [Parameter("The build's own use of the same flag.")]
    readonly string Configuration = "Debug";

    [Parameter]
    readonly bool Unsigned;

    IBoatWorkspace Boat => this;

    public BoatSettings BoatSettings => Acme.Settings(Trace);

    Target Key => _ => _.Executes(() => Trace("key"));

    Target Sign => _ => _.DependsOn(Key).DependsOn("my-app:build").OnlyWhenDynamic(() => !Unsigned).Executes(() => Trace("sign"));

    Target Deploy => _ => _.DependsOn("my-app:build").Executes(() => Trace("script-deploy"));

    Target Throw => _ => _.Executes(new Action(() => throw new Exception("thrown by the script")));

    Target First => _ => _.Before(Key).Triggers(Notify).Executes(() => Trace($"first {Configuration}"));

    Target Notify => _ => _.Executes(() => Trace("notify"));

    Target Inspect => _ => _.Executes(() =>
    {
        Trace(Boat.Workspace.GetProject("my-app").Targets["compile"].Configurations[0]);
        Trace((string)Boat.GetOptions("my-app:compile:production")["command"]);
        Trace(string.Join(",", Boat.GetPlan("my-app:build", new Dictionary<string, string> { ["run"] = "package" }).Steps));
        Boat.RunTarget("my-app:build");
    });

    static int Main() => Execute<Build>();

    static void Trace(string line) => File.AppendAllLines(RootDirectory / "trace", [line]);
}
