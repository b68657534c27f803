namespace Cake.BoatTools;

/// <summary>Caches a Frosting task by these files, its code and the build's own flags.</summary>
/// <param name="patterns">Globs from the workspace root. One that starts with <c>!</c> leaves out.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class InputsAttribute(params string[] patterns) : Attribute
{
    /// <summary>Globs from the workspace root.</summary>
    public IReadOnlyList<string> Patterns => patterns;
}
