using BoatTools.Generators;
using BoatTools.Options;
using BoatTools.Processes;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>Hands generators and schematics to the workspace's own Nx or Angular CLI.</summary>
internal sealed class NodeGenerators(Workspace workspace, Func<Dictionary<string, string>> environment) : IGeneratorTool
{
    public bool HasPackageOf(string generator) => NodePackage.Of(generator, workspace) is not null;

    public OptionSchema? SchemaOf(string generator)
    {
        var schema = NodePackage.Of(generator, workspace)?.Schema(NodePackage.Generators, generator);
        return schema is null ? null : new OptionSchema(schema);
    }

    public ToolCall Generate(string generator, JObject options, IReadOnlyList<string> arguments, bool isDry)
    {
        var servesAngular = NodePackage.Of(generator, workspace)?.ServesAngular(NodePackage.Generators) == true;
        var cli = Choose(prefersAngular: servesAngular && !workspace.Files.Exists(NxJson.FileName));
        var flags = NodeArguments.Of(options.Properties(), cli.IsAngular);
        var dryRun = isDry ? "--dry-run=true" : "--dry-run=false";
        return Call(cli, ["generate", generator, .. flags, .. arguments, "--interactive=false", dryRun]);
    }

    public ToolCall Sync(bool onlyChecks) => Call(Choose(prefersAngular: false), [onlyChecks ? "sync:check" : "sync"]);

    private NodeTools.Cli Choose(bool prefersAngular)
    {
        var node = new NodeTools(workspace.Files, environment);
        if (node.Missing is { } missing)
        {
            throw new BoatException($"Generators that are written in JavaScript cannot run, because {missing}.");
        }

        return node.Choose(prefersAngular);
    }

    private ToolCall Call(NodeTools.Cli cli, string[] arguments) =>
        new(cli.Name, Command.For("node", [cli.Script, .. arguments], workspace.Root, NodeTools.Quiet(environment())));
}
