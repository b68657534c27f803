using BoatTools.Arguments;
using BoatTools.DotNet.Steps;
using BoatTools.DotNet.Tests;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;
using static BoatTools.DotNet.Plugins.PluginOption;

namespace BoatTools.DotNet.Plugins;

/// <summary>The executors of <c>@nx-boat-tools/dotnet</c>.</summary>
internal static class BoatToolsPlugin
{
    public const string Package = "@nx-boat-tools/dotnet";

    /// <summary>The executor that is any of the others, as its option <c>action</c> says.</summary>
    public const string AnyCommand = "run-dotnet-command";

    private static readonly string[] SwitchesOfRun =
    [
        "--launch-profile", "-lp", "--no-launch-profile", "--framework", "-f", "--no-build", "--no-restore", "--property",
        "-p", "--arch", "-a", "--os", "--verbosity", "-v",
    ];

    private static readonly PluginOption[] Common =
    [
        Option("srcPath", "projectFile"),
        Option("configuration"),
        Option("runtimeID", "runtime"),
        Ignored("action", "string"),
    ];

    public static PluginExecutor? Find(string? name) => name switch
    {
        "build" => Command(DotNetExecutors.Build, "Debug", BuildOutput("outputPath")),
        "clean" => Command(DotNetExecutors.Clean, "Debug", BuildOutput("outputPath")),
        "package" or "pack" => Pack(),
        "publish" => Command(DotNetExecutors.Publish, "Release", Option("outputPath", "output")),
        "test" => Test(),
        "run" => Run(),
        _ => null,
    };

    private static PluginExecutor Command(string ours, string configuration, params PluginOption[] options) =>
        new(ours, [.. options.Concat(Common).Append(Words("additionalArgs")).DistinctBy(option => option.Name)])
        {
            Defaults = _ => new JObject { ["configuration"] = configuration },
        };

    private static PluginExecutor Pack()
    {
        // The plugin's build writes IsPackable into the project file, which is not ours to change.
        var output = new PluginOption("outputPath", "string", (to, value) =>
        {
            to.Set("output", value);
            to.SetProperty("IsPackable", "true");
        });
        return Command(DotNetExecutors.Pack, "Release", output, Property("runtimeID", StepSettings.Runtime));
    }

    private static PluginExecutor Test()
    {
        var collector = new PluginOption("collector", "string", (to, value) =>
        {
            if (value.ToText() == TestCommand.CollectorOfCoverlet)
            {
                to.Set("coverage", true);
            }
            else
            {
                to.AddArguments(value, "--collect", value.ToText());
            }
        });
        PluginOption[] options = [BuildOutput("outputPath"), Option("coveragePath", "resultsDirectory"), collector];
        return Command(DotNetExecutors.Test, "Debug", options) with
        {
            Defaults = project => new JObject
            {
                ["configuration"] = "Debug",
                ["coveragePath"] = WorkspacePath.Combine("coverage", project.Root),
                ["collector"] = TestCommand.CollectorOfCoverlet,
            },
        };
    }

    private static PluginExecutor Run() => Command(
        DotNetExecutors.Run,
        "Debug",
        Ignored("outputPath", "string"),
        new PluginOption("additionalArgs", "string", AddProgramsArguments));

    // "dotnet run" keeps its own switches, and hands all other words to the program.
    private static void AddProgramsArguments(Translation to, JToken value)
    {
        var words = ArgumentWords.Split(value.ToText());
        var names = words.TakeWhile(word => word != "--").Select(word => word.Split(':', '=')[0]);
        if (names.FirstOrDefault(SwitchesOfRun.Contains) is { } own)
        {
            to.Refuse(value, $"{own} in 'additionalArgs'");
        }

        words.Remove("--");
        to.AddArguments(value, words);
    }
}
