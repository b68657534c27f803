namespace BoatTools.Tests.Setup;

/// <summary>Names a <see cref="BuildHost"/> in a theory's data, which xunit must be able to serialize.</summary>
public enum Host
{
    Cake6,
    Cake7,
    Frosting,
    Nuke,
    Fallout,
}
