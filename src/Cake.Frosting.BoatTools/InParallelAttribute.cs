namespace Cake.BoatTools;

/// <summary>Lets a Frosting task run beside other steps under <c>--parallel</c>.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class InParallelAttribute : Attribute;
