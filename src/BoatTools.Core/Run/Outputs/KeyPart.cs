namespace BoatTools.Outputs;

/// <summary>Text that a step's result depends on, under a name that tells the user what it is.</summary>
internal sealed record KeyPart(string Name, string Value);
