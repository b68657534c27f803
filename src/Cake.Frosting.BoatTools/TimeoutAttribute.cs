namespace Cake.BoatTools;

/// <summary>Fails an attempt of a Frosting task that takes longer, and ends the programs that it has started.</summary>
/// <param name="seconds">The limit.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class TimeoutAttribute(double seconds) : Attribute
{
    /// <summary>The limit.</summary>
    public double Seconds => seconds;
}
