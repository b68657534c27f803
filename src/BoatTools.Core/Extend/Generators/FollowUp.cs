namespace BoatTools.Generators;

/// <summary>Work that a generator has queued for after the commit: a program, a target or code.</summary>
internal abstract record FollowUp(string Description)
{
    public sealed record Program(string Name, IReadOnlyList<string> Arguments)
        : FollowUp($"{Name} {string.Join(' ', Arguments)}".TrimEnd());

    public sealed record Target(string Name) : FollowUp(Name);

    public sealed record Code(string Description, Func<Task> Run) : FollowUp(Description);
}
