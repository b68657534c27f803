namespace BoatTools.Planning;

/// <summary>A requested name with the step that answers it.</summary>
internal sealed record PlanRoot(string Name, Step Step);
