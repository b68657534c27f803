using BoatTools.Files;
using BoatTools.Workspaces;

namespace BoatTools.Inputs;

/// <summary>A list of inputs as one project reads it, with the named inputs in it expanded.</summary>
internal sealed class InputGroup(Project project)
{
    public Project Project => project;

    /// <summary>Patterns for the project's own files, which leave out those of projects nested in it.</summary>
    public List<Glob> OwnFiles { get; } = [];

    /// <summary>The project's <see cref="Project.OutsideFiles"/>, when the group takes all of its files.</summary>
    public IReadOnlyList<Glob> OutsideFiles { get; set; } = [];

    /// <summary>Patterns for files anywhere in the workspace.</summary>
    public List<Glob> WorkspaceFiles { get; } = [];

    /// <summary>Patterns that also match files which git ignores.</summary>
    public List<Glob> IgnoredFiles { get; } = [];

    /// <summary>Negations of <c>{projectRoot}</c> patterns. As in Nx, they win wherever they stand, but only over their own kind.</summary>
    public List<Glob> NotOwnFiles { get; } = [];

    /// <summary>Negations of <c>{workspaceRoot}</c> patterns.</summary>
    public List<Glob> NotWorkspaceFiles { get; } = [];

    public List<JsonInput> JsonFiles { get; } = [];

    public List<string> Variables { get; } = [];

    public List<string> RuntimeCommands { get; } = [];

    /// <summary>Patterns for the outputs of steps that this one depends on, and whether they reach indirect ones.</summary>
    public List<(Glob Files, bool Transitive)> DependencyOutputs { get; } = [];

    public bool DependsOnCheckoutPath { get; set; }

    public IEnumerable<Glob> Patterns => OwnFiles.Concat(OutsideFiles).Concat(WorkspaceFiles).Concat(IgnoredFiles).Concat(JsonFiles.Select(json => new Glob("", json.Path)));

    public bool ExcludesOwn(string path) => NotOwnFiles.Count > 0 && Covers(NotOwnFiles, path);

    /// <param name="path">A file, which need not exist.</param>
    /// <param name="owner">The root of the innermost project around it.</param>
    public bool Contains(string path, string? owner) =>
        (((owner == project.Root && Covers(OwnFiles, path)) || Covers(OutsideFiles, path)) && !ExcludesOwn(path))
        || ((Covers(WorkspaceFiles, path) || (Covers(IgnoredFiles, path) && !ExcludesOwn(path))) && !Covers(NotWorkspaceFiles, path))
        || JsonFiles.Exists(json => json.Path == path);

    private static bool Covers(IReadOnlyList<Glob> patterns, string path) => patterns.Any(glob => glob.Covers(path));
}
