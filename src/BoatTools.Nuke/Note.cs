using BoatTools.Scripting;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>
/// Something that a target's definition says to BoatTools. A condition is the one thing that Nuke carries from a
/// definition to its target for us, so a note rides on one that always holds.
/// </summary>
internal sealed record Note
{
    public string[] Needs { get; init; } = [];

    public string[] NeededBy { get; init; } = [];

    public Action<TaskSettings>? Change { get; init; }

    public static Note? Behind((string Text, Func<bool> Delegate) condition) => condition.Delegate.Target as Note;

    public ITargetDefinition AddTo(ITargetDefinition definition) => definition.OnlyWhenStatic(Holds);

    private bool Holds() => Needs is not null;
}
