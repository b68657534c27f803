using System.Diagnostics.CodeAnalysis;

namespace BoatTools.Scripting;

/// <summary>A member of a chain. A name or one of the script's own tasks turns into one by itself.</summary>
/// <typeparam name="TTask">The host's type for a task.</typeparam>
[SuppressMessage("Usage", "CA2225", Justification = "It exists only so that both kinds can stand in one list.")]
public sealed class Member<TTask>
    where TTask : class
{
    private readonly object _nameOrTask;

    private Member(object nameOrTask) => _nameOrTask = nameOrTask;

    /// <summary>
    /// A task of the script, <c>project:target</c>, or <c>*:target</c> for every project that has it.
    /// </summary>
    public static implicit operator Member<TTask>(string name) => new(name);

    /// <summary>A task of the script.</summary>
    public static implicit operator Member<TTask>(TTask task) => new(task);

    internal static List<object> Unwrap(Member<TTask>[] members) =>
        [.. members.Select(member => member?._nameOrTask ?? throw new BoatException("A chain's member is null."))];
}
