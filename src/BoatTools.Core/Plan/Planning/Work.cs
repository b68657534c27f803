using BoatTools.Workspaces;

namespace BoatTools.Planning;

/// <summary>What a name was found to mean: a workspace target or a script task.</summary>
internal sealed record Work(TargetDefinition Definition, ScriptTask? Script, string? Configuration = null)
{
    /// <summary>Null for a script task.</summary>
    public TargetDefinition? Target => Script is null ? Definition : null;

    public static Work Of(TargetDefinition target, string? configuration = null) => new(target, null, configuration);

    public static Work Of(ScriptTask script) => new(script.Definition, script);

    /// <summary>The same work in the configuration that it names, else the first of these that it defines.</summary>
    public Work Configured(string? asked, string? inherited = null) =>
        this with { Configuration = Definition.ChooseConfiguration(Configuration ?? asked, inherited) };

    /// <summary>Whether a bare name passes over it when this configuration is asked for.</summary>
    public bool IsLeftOut(string? asked) =>
        Definition.LeftOutOf.Count > 0 && Definition.LeftOutOf.Contains(Configured(asked).Configuration);

    public override string ToString() => Definition.ToString();
}
