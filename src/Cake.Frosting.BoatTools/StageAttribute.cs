namespace Cake.BoatTools;

/// <summary>Adds a stage to a Frosting task's chain. Stages run in the order in which they are written.</summary>
/// <param name="name">The name that <c>--run</c> selects it by.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class StageAttribute(string name) : ChainAttribute
{
    /// <summary>The name that <c>--run</c> selects it by.</summary>
    public string Name => name;

    /// <summary>Whether it is left out unless <c>--run</c> names it.</summary>
    public bool Explicit { get; set; }
}
