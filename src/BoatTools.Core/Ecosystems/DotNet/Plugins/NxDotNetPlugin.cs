using BoatTools.DotNet.Steps;
using Newtonsoft.Json.Linq;
using static BoatTools.DotNet.Plugins.PluginOption;

namespace BoatTools.DotNet.Plugins;

/// <summary>The executors of <c>@nx-dotnet/core</c>.</summary>
internal static class NxDotNetPlugin
{
    public const string Package = "@nx-dotnet/core";

    private const string Switch = "boolean";

    private static readonly PluginOption[] Common =
    [
        Option("configuration"),
        Option("framework"),
        Ignored("verbosity", "string"),
        Ignored("nologo"),
        Ignored("noRestore"),
        Refused("force"),
    ];

    public static PluginExecutor? Find(string name) => name switch
    {
        "build" => Build(),
        "test" => Test(),
        "publish" => Publish(),
        "serve" => Serve(),
        "format" => Format(),
        _ => null,
    };

    private static PluginExecutor Command(string ours, params PluginOption[] options) =>
        new(ours, [.. Common, .. options]) { Defaults = _ => new JObject { ["configuration"] = "Debug" } };

    private static PluginExecutor Build() => Command(
        DotNetExecutors.Build,
        BuildOutput("output"),
        Property("versionSuffix", "VersionSuffix"),
        Ignored("noDependencies"),
        Argument("noIncremental", Switch),
        Words("extraParameters"));

    private static PluginExecutor Test()
    {
        string[] switches = ["blame", "blameCrash", "blameCrashCollectAlways", "blameHang", "listTests"];
        string[] values =
        [
            "testAdapterPath", "blameCrashDumpType", "blameHangDumpType", "blameHangTimeout", "collect", "diag",
            "logger", "settings",
        ];
        PluginOption[] options =
        [
            Option("filter"),
            Option("resultsDirectory"),
            Option("runtime"),
            BuildOutput("output"),
            Ignored("noBuild"),
            Refused("watch"),
            .. switches.Select(name => Argument(name, Switch)),
            .. values.Select(name => Argument(name)),
            Words("extraParameters"),
        ];
        return Command(DotNetExecutors.Test, options) with
        {
            PathsFromProject = ["output", "testAdapterPath", "diag", "resultsDirectory", "settings"],
        };
    }

    private static PluginExecutor Publish() => Command(
        DotNetExecutors.Publish,
        Option("output"),
        Option("runtime"),
        Property("selfContained", "SelfContained", Switch),
        Property("versionSuffix", "VersionSuffix"),
        Property("publishProfile", "PublishProfile"),
        Ignored("noBuild"),
        Ignored("noDependencies"),
        Words("extraParameters"));

    private static PluginExecutor Serve() => Command(
        DotNetExecutors.Run,
        Option("runtime"),
        Option("launchProfile"),
        Option("noLaunchProfile", type: Switch),
        Refused("watch"));

    private static PluginExecutor Format()
    {
        var fix = new PluginOption("fix", Switch, (to, value) =>
        {
            if (value is JValue { Value: true })
            {
                to.Set("check", false);
            }
        });
        PluginOption[] options =
        [
            Option("check", type: Switch),
            fix,
            Argument("diagnostics", "array"),
            Argument("include", "array"),
            Argument("exclude", "array"),
            Argument("report"),
            Argument("binarylog"),
            Ignored("verbosity", "string"),
            Ignored("noRestore"),
            Refused("fixWhitespace"),
            Refused("fixStyle", "string"),
            Refused("fixAnalyzers", "string"),
        ];
        return new PluginExecutor(DotNetExecutors.Format, options) { Defaults = _ => new JObject { ["check"] = true } };
    }
}
