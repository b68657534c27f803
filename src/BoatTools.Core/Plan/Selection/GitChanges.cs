using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Processes;

namespace BoatTools.Selection;

/// <summary>Asks git which of the workspace's files a branch has changed.</summary>
internal sealed class GitChanges(string root, FileConventions conventions, IReadOnlyDictionary<string, string> environment)
{
    /// <summary>The files that differ between the merge base and <paramref name="head"/> or, without one, the working tree.</summary>
    public List<string> Since(string baseName, string? head)
    {
        if (Git("rev-parse", "--is-inside-work-tree") is { ExitCode: not 0 } outside)
        {
            throw Fail($"This needs a git repository, and git says: {outside.Error.Trim()}");
        }

        // A CI checkout has the base only as a remote branch.
        var from = Commit(baseName) ?? Commit($"origin/{baseName}") ?? throw Missing("base", baseName);
        var to = Commit(head ?? "HEAD") ?? throw Missing("head", head ?? "HEAD");
        var fork = Git("merge-base", from, to) is { ExitCode: 0 } found ? found.Output.Trim()
            : IsShallow() ? throw Fail($"This clone is shallow, and does not reach back to where it forked from '{baseName}'. {ShallowAdvice}")
            : from;
        return Between(fork, head is null ? null : to);
    }

    private static string ShallowAdvice =>
        "Run 'git fetch --unshallow', or check out with 'fetch-depth: 0' on GitHub Actions or 'fetchDepth: 0' on Azure Pipelines.";

    private List<string> Between(string from, string? to)
    {
        string[] diff = ["diff", "--name-only", "--no-renames", "--relative", "--ignore-submodules=none", "-z", from];
        var changed = to is null
            ? Paths([.. diff, "--"]).Union(Paths("ls-files", "--others", "--exclude-standard", "-z"))
            : Paths([.. diff, to, "--"]);
        return [.. changed.Select(path => path.TrimEnd('/')).SelectMany(path => Inside(path, from, to).Prepend(path))];
    }

    // Git reports a submodule as one path, however many of its files differ.
    private IEnumerable<string> Inside(string path, string from, string? to)
    {
        var folder = Path.Join(root, path);
        if (!Path.Exists(Path.Join(folder, ".git")))
        {
            return [];
        }

        var submodule = new GitChanges(folder, conventions, environment);
        var (before, after) = (PinnedAt(from), to is null ? null : PinnedAt(to));
        return before is null || (to is not null && after is null)
            ? new FileWalker(root, conventions).List(path)
            : submodule.Between(before, after).Select(file => $"{path}/{file}");

        string? PinnedAt(string commit) =>
            Git("rev-parse", "--verify", "--quiet", $"{commit}:./{path}") is { ExitCode: 0 } pin
                ? submodule.Commit(pin.Output.Trim())
                : null;
    }

    private string? Commit(string name) =>
        Git("rev-parse", "--verify", "--quiet", "--end-of-options", $"{name}^{{commit}}") is { ExitCode: 0 } result ? result.Output.Trim() : null;

    private bool IsShallow() => Git("rev-parse", "--is-shallow-repository").Output.Trim() == "true";

    private BoatException Missing(string role, string name)
    {
        var branches = Git("for-each-ref", "--format=%(refname:short)", "refs/heads", "refs/remotes").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return Fail($"The {role} '{name}' is no commit in this repository.{Spelling.Hint(name, branches)} " + (IsShallow()
            ? $"The clone is shallow. {ShallowAdvice} A clone of a single branch also needs 'git fetch origin {name}:{name}'."
            : $"Fetch it with 'git fetch origin {name}:{name}', or name another with --{role}{(role == "base" ? " or with defaultBase in nx.json" : "")}."));
    }

    private string[] Paths(params string[] arguments) => Git(arguments) is var result && result.ExitCode == 0
        ? result.Output.Split('\0', StringSplitOptions.RemoveEmptyEntries)
        : throw Fail($"git {arguments[0]} failed: {result.Error.Trim()}");

    private ProcessResult Git(params string[] arguments) => ProcessGroup.Read(Command.For("git", arguments, root, environment));

    private static BoatException Fail(string message) => new(new Fault(Origin.Flag("affected"), message));
}
