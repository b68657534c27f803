using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>What a name was found to mean: a workspace target or a script task.</summary>
internal sealed record Work(TargetDefinition? Target, ScriptTask? Script, string? Configuration = null)
{
    /// <summary>The target or the task, whatever the configuration.</summary>
    public object Subject => (object?)Target ?? Script!;

    public static Work Of(TargetDefinition target, string? configuration = null) => new(target, null, configuration);

    public static Work Of(ScriptTask script) => new(null, script);

    public override string ToString() => Target?.ToString() ?? Script!.Name;
}
