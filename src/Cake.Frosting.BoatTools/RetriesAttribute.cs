namespace Cake.BoatTools;

/// <summary>Tries a Frosting task again after a failure.</summary>
/// <param name="count">How often at most.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class RetriesAttribute(int count) : Attribute
{
    /// <summary>How often at most.</summary>
    public int Count => count;
}
