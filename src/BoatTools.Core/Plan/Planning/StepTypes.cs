using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>A step that a target or a task of the script defines.</summary>
internal abstract class DefinedStep : Step
{
    private protected DefinedStep(StepKind kind, Work work, JObject options)
        : base(kind, work.ToString(), work.Target)
    {
        Definition = work.Definition;
        Configuration = work.Configuration;
        Options = options;
    }

    /// <summary>Its inputs, outputs and limits. A script's task has them in the same form as a target.</summary>
    public TargetDefinition Definition { get; }

    /// <summary>The resolved options. Steps share this object, so it must not be changed.</summary>
    public JObject Options { get; }
}

/// <summary>A step that goes through the pipeline, as opposed to one that only gathers others.</summary>
internal abstract class WorkStep(StepKind kind, Work work, JObject options) : DefinedStep(kind, work, options)
{
    /// <summary>Which of its target's <see cref="TargetParts"/> it does; null for all of the target.</summary>
    public string? Part { get; init; }

    /// <summary>Is the same for two steps that would write the same files.</summary>
    public string Identity => Part is null ? Definition.ToString() : $"{Definition} ({Part})";
}

/// <inheritdoc cref="StepKind.Target"/>
internal sealed class TargetStep(Work work, JObject options) : WorkStep(StepKind.Target, work, options)
{
    public new TargetDefinition Target => Definition;
}

/// <inheritdoc cref="StepKind.Script"/>
internal sealed class ScriptStep(ScriptTask script, JObject options) : WorkStep(StepKind.Script, Work.Of(script), options)
{
    public ScriptTask Script => script;
}

/// <inheritdoc cref="StepKind.Chain"/>
internal sealed class ChainStep(Work work, JObject options) : DefinedStep(StepKind.Chain, work, options);

/// <summary>Gathers the steps for a target's <see cref="TargetParts"/>.</summary>
internal sealed class WholeStep : Step
{
    public WholeStep(Work work)
        : base(StepKind.Group, work.ToString(), work.Target) => Configuration = work.Configuration;
}

/// <summary>Gathers a bare name's target of each selected project.</summary>
internal sealed class GroupStep(string name, string targetName) : Step(StepKind.Group, name, target: null)
{
    public string TargetName => targetName;
}
