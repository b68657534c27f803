namespace BoatTools.Inputs;

/// <summary>A file, which need not exist, with what decides whether it is an input.</summary>
/// <param name="Path">From the workspace root.</param>
/// <param name="Owner">
/// The root of the innermost project around it; null where that is not the project in question.
/// </param>
internal sealed record SeenPath(string Path, string? Owner)
{
    /// <summary>Whether git or .nxignore hides it.</summary>
    public bool IsIgnored { get; init; }

    /// <summary>Whether it stands for all that is in a folder, as a link to one does.</summary>
    public bool IsClosedFolder { get; init; }
}
