using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>
/// Hands one step to the workspace's own Nx or Angular CLI, without its dependencies and without their cache.
/// </summary>
internal sealed class JavaScriptExecutor(NodeTools node, OptionSchema schema, NodePackage package) : Executor
{
    internal override OptionSchema OptionSchema => schema;

    internal override string Version => package.Fingerprint();

    /// <summary>Null unless a package that is installed, or is part of the workspace, has this executor.</summary>
    public static Executor? Find(string name, Workspace workspace, NodeTools node) =>
        NodePackage.Of(name, workspace) is { } package && package.Schema(NodePackage.Executors, name) is { } schema
            ? new JavaScriptExecutor(node, new OptionSchema(schema), package)
            : null;

    internal override void Check(TargetDefinition target, Faults faults)
    {
        if (target.Project.IsWorkspace)
        {
            faults.Add(
                target.Origin,
                $"'{target}' cannot have a JavaScript executor, since Nx knows only the targets of projects.");
        }
    }

    // The executor's own tool fills in the defaults and checks the result, by rules of its own.
    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        if (node.Missing is { } missing)
        {
            faults.All.Add(null, $"Executors that are written in JavaScript cannot run, because {missing}.");
        }

        flags = flags.ForTargets();
        foreach (var name in options.Properties().Select(option => option.Name).Where(flags.Has).ToList())
        {
            options.Set(name, new JValue(flags.Text(name)).From(flags.OriginOf(name)));
        }

        options = schema.WithFlags(options, flags);
        if (flags.Value("args") is { } arguments && !options.ContainsKey("args"))
        {
            options[NodeArguments.Unparsed] = new JArray(ArgumentWords.Split(arguments)).From(Origin.Flag("args"));
        }

        return options;
    }

    internal override async IAsyncEnumerable<ExecutorResult> RunAsync(ExecutorContext context)
    {
        var target = context.Target;
        if (!context.Project.Targets.Values.Contains(target))
        {
            throw new BoatException($"'{target.Executor}' is written in JavaScript, and so can only run as a target.");
        }

        // The tool reads the workspace's files by itself, and knows nothing of flags and presets.
        var written = target.OptionsFor(context.Configuration);
        var overrides = context.Options.Properties()
            .Where(option => !JToken.DeepEquals(option.Value, written[option.Name]) || IsFromNoFile(option, context));
        var cli = node.Choose(prefersAngular: target.Origin?.Source == "angular.json");
        var request = cli.IsAngular ? AngularRequest(context) : NxRequest(context);
        var tool = new Tool(context, "node") { Environment = NodeTools.Quiet(context.Environment) };
        var result = await tool.RunAsync(
            [cli.Script, "run", .. request, .. NodeArguments.Of(overrides, cli.IsAngular)]);
        yield return result.Succeeded ? result : ExecutorResult.Failure($"{cli.Name} could not run {target.Executor}.");
    }

    private static bool IsFromNoFile(JProperty option, ExecutorContext context) =>
        option.Value.Origin() is { } origin && !context.Workspace.Files.Exists(origin.Source);

    private static string[] AngularRequest(ExecutorContext context) =>
        [context.Configuration is null ? $"{context.Target}" : $"{context.Target}:{context.Configuration}"];

    private static string[] NxRequest(ExecutorContext context) =>
    [
        $"--project={context.Project.Name}",
        $"--target={context.Target.Name}",
        .. Tool.Value("--configuration", context.Configuration),
        "--excludeTaskDependencies",
        "--skipNxCache",
        "--skipSync",
        "--outputStyle=stream-without-prefixes",
    ];
}
