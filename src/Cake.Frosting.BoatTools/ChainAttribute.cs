namespace Cake.BoatTools;

/// <summary>Makes a Frosting task a chain. A member is a name or the type of a task.</summary>
/// <example><code>[Chain(Targets = [typeof(Compile)]), Stage("check", Targets = ["*:test"])]</code></example>
[AttributeUsage(AttributeTargets.Class)]
public class ChainAttribute : Attribute
{
    /// <summary>Members that run before all <see cref="Targets"/>, each once.</summary>
    public object[] PreTargets { get; set; } = [];

    /// <summary>Members that run one after another.</summary>
    public object[] Targets { get; set; } = [];

    /// <summary>Members that run after all <see cref="Targets"/>, each once.</summary>
    public object[] PostTargets { get; set; } = [];

    /// <summary>Members that run last, also after a failure or Ctrl-C.</summary>
    public object[] FinallyTargets { get; set; } = [];
}
