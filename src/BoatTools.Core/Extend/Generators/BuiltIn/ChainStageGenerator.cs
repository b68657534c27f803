namespace BoatTools.Generators.BuiltIn;

internal sealed class ChainStageGenerator : Generator<ChainStageOptions>
{
    public override string Description => "Adds a stage to a chain, or members to a stage.";

    public override IReadOnlyList<string> Aliases => ["@nx-boat-tools/common:chain-stage"];

    protected override Task GenerateAsync(ChainStageOptions options, GeneratorContext context)
    {
        var chain = ChainEditor.Open(context, options.Project, options.ChainTarget);
        chain.Append(["stages", options.Name], options.Blocks(), options.Explicit);
        return Task.CompletedTask;
    }
}
