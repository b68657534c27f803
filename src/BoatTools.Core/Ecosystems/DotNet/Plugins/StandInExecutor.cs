using System.Collections.Concurrent;
using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Outputs;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Plugins;

/// <summary>
/// Runs a plugin's executor on one of ours. A step's options are then both the plugin's, which its <c>outputs</c> may
/// name, and ours.
/// </summary>
/// <param name="root">The workspace.</param>
/// <param name="choose">Gives the plugin's executor that these options mean.</param>
internal sealed class StandInExecutor(string root, Func<JObject, PluginExecutor?> choose) : Executor
{
    private static readonly ConcurrentDictionary<string, Executor> Ours = new();

    internal override OptionSchema OptionSchema => SchemaOf(choose([]));

    /// <summary>Null for any other name, and where the plugin is installed and so runs by itself.</summary>
    public static StandInExecutor? For(string name, Workspace workspace)
    {
        Func<JObject, PluginExecutor?>? choose = name.Split(':', 2) switch
        {
            [BoatToolsPlugin.Package, BoatToolsPlugin.AnyCommand] =>
                options => BoatToolsPlugin.Find(options["action"]?.ToText()),
            [BoatToolsPlugin.Package, var verb] when BoatToolsPlugin.Find(verb) is { } found => _ => found,
            [NxDotNetPlugin.Package, var verb] when NxDotNetPlugin.Find(verb) is { } found => _ => found,
            _ => null,
        };
        return choose is null || IsInstalled(name.Split(':')[0], workspace) ? null : new(workspace.Root, choose);
    }

    internal override JObject WithDefaults(TargetDefinition target, JObject options)
    {
        if (choose(options) is not { } plugin)
        {
            return options;
        }

        options = JsonValues.Overlay(plugin.Defaults(target.Project), options);
        foreach (var path in options.Properties().Where(option => IsAmong(option, plugin.PathsFromProject)))
        {
            var full = Path.GetFullPath(path.Value.ToText(), Path.Join(root, target.Project.Root));
            path.Value = new JValue(WorkspacePath.From(root, full)).From(path.Value.Origin());
        }

        return options;
    }

    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        if (choose(options) is not { } plugin)
        {
            faults.All.Add(
                faults.Origin,
                $"The 'action' of '{faults.Subject}' must be build, pack, publish, run or clean.");
            return options;
        }

        options = SchemaOf(plugin).WithFlags(options, flags.ForTargets());
        var resolved = Own(plugin.Ours).Resolve(Translate(plugin, options, flags, faults), Flags.None, faults);
        resolved[DotNetExecutors.StandIn] = plugin.Ours;
        return JsonValues.Overlay(options, resolved);
    }

    internal override Task<Footprint> FootprintAsync(ExecutorContext context, OutputSet declared) =>
        Own(context).FootprintAsync(context, declared);

    internal override IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context) =>
        Own(context).RunAsync(context);

    private static bool IsInstalled(string package, Workspace workspace) =>
        workspace.Files.Conventions.PackageFolders.Any(
            folder => Directory.Exists(Path.Join(workspace.Root, folder, package)));

    private static bool IsAmong(JProperty option, IEnumerable<string> names) =>
        names.Any(name => Flags.SameName(name, option.Name));

    private static Executor Own(string name) => Ours.GetOrAdd(name, _ => DotNetExecutors.All[name]());

    private static Executor Own(ExecutorContext context) => Own($"{context.Step.Options[DotNetExecutors.StandIn]}");

    private static OptionSchema SchemaOf(PluginExecutor? plugin)
    {
        var options = (plugin?.Options ?? [])
            .Select(option => new JProperty(option.Name, new JObject { ["type"] = option.Type }));
        return new OptionSchema(new JObject { ["properties"] = new JObject(options) });
    }

    private JObject Translate(PluginExecutor plugin, JObject options, Flags flags, OptionFaults faults)
    {
        var translation = new Translation(plugin.Ours, root, faults);
        foreach (var option in plugin.Options)
        {
            if (options.Properties().LastOrDefault(given => Flags.SameName(given.Name, option.Name)) is { } given)
            {
                option.Apply(translation, given.Value);
            }
        }

        foreach (var unknown in options.Properties().Where(given => !IsAmong(given, plugin.Options.Select(option => option.Name))))
        {
            translation.Refuse(unknown.Value, $"the option '{unknown.Name}'");
        }

        if (flags.Value("args") is { } text)
        {
            translation.AddArguments(new JValue(text).From(Origin.Flag("args")), ArgumentWords.Split(text));
        }

        // What no earlier step has built, ours build after all. A solution goes to the dotnet command as a whole.
        var shortCut = Own(plugin.Ours)
            .OptionSchema.Options.FirstOrDefault(option => option.Name is "noBuild" or "noDependencies");
        if (shortCut is not null
            && !ProjectFiles.IsSolutionOrFilter(translation.Options["projectFile"]?.ToText() ?? ""))
        {
            translation.Set(shortCut.Name, true);
        }

        return translation.Options;
    }
}
