namespace Cake.BoatTools;

/// <summary>Makes a workspace target depend on a Frosting task.</summary>
/// <param name="target">The target, as <c>project:target</c> or a bare name.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class IsDependeeOfTargetAttribute(string target) : Attribute
{
    /// <summary>The target, as <c>project:target</c> or a bare name.</summary>
    public string Target => target;
}
