namespace Cake.BoatTools;

/// <summary>Names what a Frosting task writes. A hit brings it back, and what depends on the task counts it.</summary>
/// <param name="patterns">Globs from the workspace root. One that starts with <c>!</c> leaves out.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class OutputsAttribute(params string[] patterns) : Attribute
{
    /// <summary>Globs from the workspace root.</summary>
    public IReadOnlyList<string> Patterns => patterns;
}
