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
internal abstract class WorkStep(StepKind kind, Work work, JObject options) : DefinedStep(kind, work, options);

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

/// <inheritdoc cref="StepKind.Group"/>
internal sealed class GroupStep(string name, string targetName) : Step(StepKind.Group, name, target: null)
{
    public string TargetName => targetName;
}
