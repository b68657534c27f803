using BoatTools.Libraries;

namespace BoatTools.Generators;

/// <summary>A generator that a workspace runs once, when it moves to a version of a package.</summary>
internal sealed class Migration(string name, string version, Generator generator)
{
    public string Name => name;

    public IComparable Version { get; } =
        SemanticVersions.Parse(version) ?? throw new BoatException($"The version of '{name}' must look like 1.2.3.");

    public Generator Generator => generator;

    public string Package => name.Split(':')[0];
}
