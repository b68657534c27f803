using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Processes;

namespace BoatTools.Selection;

/// <summary>Asks git which of the workspace's files a branch has changed.</summary>
internal sealed class GitChanges(
    string root,
    FileConventions conventions,
    IReadOnlyDictionary<string, string> environment)
{
    /// <summary>
    /// The files that differ between the merge base and <paramref name="head"/> or, without one, the working tree.
    /// </summary>
    public List<string> Since(string baseName, string? head)
    {
        if (Git("rev-parse", "--is-inside-work-tree") is { ExitCode: not 0 } outside)
        {
            throw Fail($"This needs a git repository, and git says: {outside.Error.Trim()}");
        }

        // A CI checkout has the base only as a remote branch.
        var from = Commit(baseName) ?? Commit($"origin/{baseName}") ?? throw Missing("base", baseName);
        var to = Commit(head ?? "HEAD") ?? throw Missing("head", head ?? "HEAD");
        return Between(ForkPoint(from, to, baseName), head is null ? null : to);
    }

    /// <summary>The commit that is checked out; null where there is none, or no git.</summary>
    public string? Head() =>
        GitCheckout.TopAround(root) is null || Variable.FindProgram("git", environment) is null ? null : Commit("HEAD");

    private static string ShallowAdvice =>
        "Run 'git fetch --unshallow', or check out with 'fetch-depth: 0' on GitHub Actions "
        + "or 'fetchDepth: 0' on Azure Pipelines.";

    private string ForkPoint(string from, string to, string baseName)
    {
        if (Answer("merge-base", from, to) is { } fork)
        {
            return fork;
        }

        if (IsShallow())
        {
            var problem = $"This clone is shallow, and does not reach back to where it forked from '{baseName}'.";
            throw Fail($"{problem} {ShallowAdvice}");
        }

        return from;
    }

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
        var before = PinnedAt(from);
        var after = to is null ? null : PinnedAt(to);
        return before is null || (to is not null && after is null)
            ? new FileWalker(root, conventions).List(path)
            : submodule.Between(before, after).Select(file => $"{path}/{file}");

        string? PinnedAt(string commit) =>
            Answer("rev-parse", "--verify", "--quiet", $"{commit}:./{path}") is { } pin ? submodule.Commit(pin) : null;
    }

    private string? Commit(string name) =>
        Answer("rev-parse", "--verify", "--quiet", "--end-of-options", $"{name}^{{commit}}");

    private bool IsShallow() => Git("rev-parse", "--is-shallow-repository").Output.Trim() == "true";

    private BoatException Missing(string role, string name)
    {
        var references = Git("for-each-ref", "--format=%(refname:short)", "refs/heads", "refs/remotes");
        var branches = references.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var problem = $"The {role} '{name}' is no commit in this repository.{Spelling.Hint(name, branches)}";
        return Fail($"{problem} {FetchAdvice(role, name)}");
    }

    private string FetchAdvice(string role, string name)
    {
        var fetch = $"git fetch origin {name}:{name}";
        if (IsShallow())
        {
            return $"The clone is shallow. {ShallowAdvice} A clone of a single branch also needs '{fetch}'.";
        }

        var orSetting = role == "base" ? " or with defaultBase in nx.json" : "";
        return $"Fetch it with '{fetch}', or name another with --{role}{orSetting}.";
    }

    private string[] Paths(params string[] arguments)
    {
        var result = Git(arguments);
        if (result.ExitCode != 0)
        {
            throw Fail($"git {arguments[0]} failed: {result.Error.Trim()}");
        }

        return result.Output.Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }

    private string? Answer(params string[] arguments)
    {
        var result = Git(arguments);
        return result.ExitCode == 0 ? result.Output.Trim() : null;
    }

    private ProcessResult Git(params string[] arguments) =>
        ProcessGroup.Read(Command.For("git", arguments, root, environment));

    private static BoatException Fail(string message) => new(new Fault(Origin.Flag("affected"), message));
}
