namespace BoatTools.Generators.BuiltIn;

internal sealed class ChainGenerator : Generator<ChainOptions>
{
    public override string Description => "Adds a chain to a project or the workspace, or members to a chain.";

    public override IReadOnlyList<string> Aliases => ["@nx-boat-tools/common:chain"];

    protected override Task GenerateAsync(ChainOptions options, GeneratorContext context)
    {
        ChainEditor.Open(context, options.Project, options.Name).Append([], options.Blocks());
        return Task.CompletedTask;
    }
}
