namespace BoatTools.Files;

/// <summary>The files that a workspace is read from.</summary>
internal interface IWorkspaceFiles
{
    /// <summary>The full path of the workspace's folder.</summary>
    string Root { get; }

    /// <summary>Every file that is not ignored, in ordinal order.</summary>
    IReadOnlyList<string> Paths { get; }

    /// <summary>The text of a file, ignored or not; null when there is none.</summary>
    string? ReadText(string path);
}
