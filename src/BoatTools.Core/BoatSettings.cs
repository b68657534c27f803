namespace BoatTools;

/// <summary>What a build script tells BoatTools. The defaults suit most builds.</summary>
public sealed class BoatSettings
{
    /// <summary>
    /// The workspace's folder, absolute or relative to the build's own. By default it is searched for
    /// from the build's folder upwards.
    /// </summary>
    public string? WorkspaceRoot { get; set; }

    /// <summary>Whether .NET project files are projects with inferred targets. By default nx.json decides, and else they are.</summary>
    public bool? InferDotNet { get; set; }
}
