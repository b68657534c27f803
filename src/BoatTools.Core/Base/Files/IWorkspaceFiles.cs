namespace BoatTools.Files;

/// <summary>The files that a workspace is read from.</summary>
internal interface IWorkspaceFiles
{
    /// <summary>The full path of the workspace's folder.</summary>
    string Root { get; }

    FileConventions Conventions { get; }

    /// <summary>Every file that is not ignored, in ordinal order.</summary>
    IReadOnlyList<string> Paths { get; }

    /// <summary>The files at or below a path that are not ignored, as they are now.</summary>
    IEnumerable<string> List(string start);

    /// <summary>Whether a file at this path would be left out of <see cref="Paths"/>.</summary>
    bool Ignores(string path);

    /// <summary>
    /// Whether a program that looks at <see cref="Root"/> sees the files that <paramref name="matter"/> as they are
    /// here.
    /// </summary>
    bool AreOnDisk(Func<string, bool> matter);

    /// <summary>Makes all of the changes, or none.</summary>
    void Apply(IReadOnlyList<FileChange> changes);

    /// <summary>Whether there is such a file, ignored or not.</summary>
    bool Exists(string path);

    /// <summary>The content of a file, ignored or not; null when there is none.</summary>
    byte[]? ReadBytes(string path);

    /// <summary>A new look at what lies on disk at <see cref="Root"/>.</summary>
    FileWalker Walk() => new(Root, Conventions);

    string? ReadText(string path) => ReadBytes(path) is { } bytes ? TextFile.Decode(bytes, path).Text : null;
}
