using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Inputs;

/// <summary>A list of inputs as one project reads it, with the named inputs in it expanded.</summary>
internal sealed class InputGroup(Project project)
{
    public Project Project => project;

    /// <summary>Patterns for the project's own files, which leave out those of projects nested in it.</summary>
    public List<Glob> OwnFiles { get; } = [];

    /// <summary>Patterns for files anywhere in the workspace.</summary>
    public List<Glob> WorkspaceFiles { get; } = [];

    /// <summary>Patterns that also match files which git ignores.</summary>
    public List<Glob> IgnoredFiles { get; } = [];

    /// <summary>Negated patterns, which win wherever they stand.</summary>
    public List<Glob> Excluded { get; } = [];

    public List<string> Variables { get; } = [];

    public List<string> RuntimeCommands { get; } = [];

    /// <summary>Patterns for the outputs of steps that this one depends on, and whether they reach indirect ones.</summary>
    public List<(Glob Files, bool Transitive)> DependencyOutputs { get; } = [];

    public bool DependsOnCheckoutPath { get; set; }

    public bool IsExcluded(string path) => Excluded.Count > 0 && Excluded.Exists(glob => glob.Covers(path));

    /// <param name="path">A file, which need not exist.</param>
    /// <param name="owner">The root of the innermost project around it.</param>
    public bool Contains(string path, string? owner) =>
        ((owner == project.Root && OwnFiles.Exists(glob => glob.Covers(path))) || WorkspaceFiles.Exists(glob => glob.Covers(path)) || IgnoredFiles.Exists(glob => glob.Covers(path)))
        && !IsExcluded(path);
}
