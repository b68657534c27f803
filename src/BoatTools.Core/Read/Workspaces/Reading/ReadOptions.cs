using BoatTools.Arguments;

namespace BoatTools.Workspaces.Reading;

/// <summary>What a build says about the way that its workspace is read.</summary>
internal sealed record ReadOptions(BoatSettings Script, Flags Flags, IReadOnlyDictionary<string, string> Environment)
{
    /// <summary>
    /// The names of projects and targets are enough, as they are for a run of script tasks. No tool is asked, and a
    /// file with a mistake is left out.
    /// </summary>
    public bool IsSketch { get; init; }

    /// <summary>
    /// It is not known yet whether the build needs the workspace. A source that would have to start a tool throws
    /// <see cref="OperationCanceledException"/>.
    /// </summary>
    public bool IsEarly { get; init; }
}
