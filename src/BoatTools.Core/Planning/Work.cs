using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>What a name was found to mean: a workspace target or a script task.</summary>
internal sealed record Work(TargetDefinition? Target, ScriptTask? Script, string? Configuration = null)
{
    /// <summary>The target or the task, whatever the configuration.</summary>
    public object Subject => (object?)Target ?? Script!;

    /// <summary>Whether a bare name passes over it when this configuration is asked for.</summary>
    public bool IsLeftOut(string? asked) =>
        Target is { LeftOutOf.Count: > 0 }
            && Target.LeftOutOf.Contains(Target.ChooseConfiguration(Configuration ?? asked));

    public static Work Of(TargetDefinition target, string? configuration = null) => new(target, null, configuration);

    public static Work Of(ScriptTask script) => new(null, script);

    public override string ToString() => Target?.ToString() ?? Script!.Name;
}
