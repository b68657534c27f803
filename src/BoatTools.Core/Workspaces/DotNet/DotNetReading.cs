using BoatTools.MSBuild;

namespace BoatTools.Workspaces.DotNet;

/// <summary>What a build says about the way that its .NET projects are read.</summary>
internal sealed record DotNetReading(MSBuildTool MSBuild, IReadOnlyDictionary<string, string> Environment)
{
    /// <summary>
    /// The global properties of the command line, escaped for MSBuild. A build without .NET projects may have another
    /// use for the flags.
    /// </summary>
    public Lazy<Dictionary<string, string>> Properties { get; init; } = new(() => []);

    /// <summary>The solution that a flag or the script names, which wins over nx.json.</summary>
    public Json.Located? Solution { get; init; }

    /// <summary>Takes only the names of the project files, for a run that has no use for their targets.</summary>
    public bool SkipsEvaluation { get; init; }
}
