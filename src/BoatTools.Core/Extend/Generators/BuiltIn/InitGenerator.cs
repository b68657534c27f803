using BoatTools.Options;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Each edit is made only where it is missing, so a second run changes nothing.</summary>
internal sealed class InitGenerator : Generator<VersionOptions>
{
    private const string SchemaFile = $".config/{ShippedSchema.FileName}";

    public override string Description =>
        "Adds BoatTools to the repository's Cake or Nuke build, or creates a Cake build.";

    protected override Task GenerateAsync(VersionOptions options, GeneratorContext context)
    {
        var tree = context.Tree;
        tree.Write(SchemaFile, ShippedSchema.Text);
        if (tree.Exists("nx.json") || !tree.Exists("angular.json"))
        {
            tree.EditJson("nx.json", json => json.Set(["$schema"], json.Get("$schema") ?? $"./{SchemaFile}"));
        }

        var nuke = new NukeSetup(tree, options.BoatVersion);
        var nukeBuilds = nuke.FindBuilds();
        nukeBuilds.ForEach(nuke.AddTo);
        if (tree.Exists(CakeSetup.Script) || nukeBuilds.Count == 0)
        {
            new CakeSetup(tree, context.Log, options.BoatVersion).Add();
        }

        return Task.CompletedTask;
    }
}
