namespace BoatTools.Generators;

/// <summary>A generator that a workspace runs once, when it moves to a version of a package.</summary>
internal sealed record Migration(string Name, SemanticVersioning.Version Version, Generator Generator)
{
    public string Package => Name.Split(':')[0];
}
