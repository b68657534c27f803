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

    /// <summary>
    /// Negations of <c>{projectRoot}</c> patterns. As in Nx, they win wherever they stand, but only over their own
    /// kind.
    /// </summary>
    public List<Glob> NotOwnFiles { get; } = [];

    /// <summary>Negations of <c>{workspaceRoot}</c> patterns.</summary>
    public List<Glob> NotWorkspaceFiles { get; } = [];

    public List<JsonInput> JsonFiles { get; } = [];

    public List<string> Variables { get; } = [];

    public List<string> RuntimeCommands { get; } = [];

    /// <summary>
    /// Patterns for the outputs of steps that this one depends on, and whether they reach indirect ones.
    /// </summary>
    public List<(Glob Files, bool Transitive)> DependencyOutputs { get; } = [];

    public bool DependsOnCheckoutPath { get; set; }

    public IEnumerable<Glob> Patterns => OwnFiles
        .Concat(OutsideFiles)
        .Concat(WorkspaceFiles)
        .Concat(IgnoredFiles)
        .Concat(JsonFiles.Select(json => new Glob("", json.Path)));

    /// <summary>
    /// Whether the whole of a file is among the inputs. Both the key and <c>--affected</c> go by this alone.
    /// </summary>
    public bool Counts(SeenPath file)
    {
        var isOwn = IsOwn(file) || Takes(OutsideFiles, file);
        var isIncludedAnyway = IgnoredFiles.Count > 0 && Takes(IgnoredFiles, file with { IsIgnored = false });
        var isLeftOut = Covers(NotOwnFiles, file.Path);
        var isFromWorkspace = Takes(WorkspaceFiles, file) || (isIncludedAnyway && !isLeftOut);
        return (isOwn && !isLeftOut) || (isFromWorkspace && !Covers(NotWorkspaceFiles, file.Path));
    }

    // A nested project's files are not this one's, unless a pattern starts inside it.
    private bool IsOwn(SeenPath file)
    {
        foreach (var glob in OwnFiles)
        {
            var startsInOwner = file.Owner is not null
                && !glob.StartsAt(file.Owner)
                && glob.StartsIn(file.Owner);
            if ((file.Owner == project.Root || startsInOwner || glob.StartsAt(file.Path)) && Takes(glob, file))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Takes(IReadOnlyList<Glob> patterns, SeenPath file)
    {
        for (var index = 0; index < patterns.Count; index++)
        {
            if (Takes(patterns[index], file))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Takes(Glob glob, SeenPath file)
    {
        if (file.IsIgnored)
        {
            return glob.IsLiteral && glob.StartsAt(file.Path);
        }

        return glob.Covers(file.Path) || (file.IsClosedFolder && MayHoldMatch(file.Path));

        bool MayHoldMatch(string folder) => glob.StartsIn(folder) || (glob.Spans(folder) && glob.MayMatchBelow(folder));
    }

    private static bool Covers(List<Glob> patterns, string path) =>
        patterns.Count > 0 && patterns.Any(glob => glob.Covers(path));
}
