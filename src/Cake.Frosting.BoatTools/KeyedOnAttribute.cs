namespace Cake.BoatTools;

/// <summary>Adds a value to a Frosting task's cache key. It is read just before the task would run.</summary>
/// <param name="property">The name of a property of the task or of the build's context.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class KeyedOnAttribute(string property) : Attribute
{
    /// <summary>The name of a property of the task or of the build's context.</summary>
    public string Property => property;
}
