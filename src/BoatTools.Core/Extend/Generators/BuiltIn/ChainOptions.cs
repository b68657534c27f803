using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace BoatTools.Generators.BuiltIn;

internal record ChainOptions
{
    protected const string NamePattern = "[a-zA-Z].*";

    [Description("The name, which starts with a letter.")]
    [Display(Prompt = "What is its name?")]
    [RegularExpression(NamePattern)]
    public required string Name { get; init; }

    [Description("The project, or workspace for a chain of the whole workspace.")]
    [Display(Prompt = "Which project?", ShortName = "p")]
    public required string Project { get; init; }

    [Description("Members to add to the pre block.")]
    public IReadOnlyList<string> PreTargets { get; init; } = [];

    [Description("Members to add to the main block.")]
    public IReadOnlyList<string> Targets { get; init; } = [];

    [Description("Members to add to the post block.")]
    public IReadOnlyList<string> PostTargets { get; init; } = [];

    public IReadOnlyList<string>[] Blocks() => [PreTargets, Targets, PostTargets];
}

internal sealed record ChainStageOptions : ChainOptions
{
    [Description("The chain that gets the stage.")]
    [Display(Prompt = "Which chain gets the stage?", ShortName = "chain")]
    [RegularExpression(NamePattern)]
    public required string ChainTarget { get; init; }

    [Description("Runs the stage only when --run names it.")]
    [Display(Prompt = "Should it run only when --run names it?")]
    public bool? Explicit { get; init; }
}
