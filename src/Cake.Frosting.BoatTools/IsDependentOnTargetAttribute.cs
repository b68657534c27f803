namespace Cake.BoatTools;

/// <summary>Makes a Frosting task depend on a workspace target.</summary>
/// <param name="target">The target, as on the command line.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class IsDependentOnTargetAttribute(string target) : Attribute
{
    /// <summary>The target, as on the command line.</summary>
    public string Target => target;
}
