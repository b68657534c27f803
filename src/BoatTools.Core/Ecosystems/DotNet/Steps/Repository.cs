using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Processes;

namespace BoatTools.DotNet.Steps;

/// <summary>What git says about a repository at one moment.</summary>
internal sealed partial class Repository
{
    private readonly IReadOnlyDictionary<string, string> _environment;
    private readonly List<(string Path, FileStamp Stamp)> _stamps = [];
    private readonly Lazy<string> _history;

    public Repository(string top, IReadOnlyDictionary<string, string> environment)
    {
        Top = top;
        _environment = environment;
        _history = new(() => $"{Commit} {Branch} {Git("for-each-ref")} {Git("rev-parse", "--is-shallow-repository")}");
        if (Git("rev-parse", "--git-dir", "--git-common-dir")?.Split('\n') is not [var own, var common])
        {
            return;
        }

        // A script task may commit or tag, and asking git again for each step would cost more than a hit.
        Branch = Git("symbolic-ref", "--quiet", "HEAD") ?? "";
        string[] shared = [Branch, "packed-refs", "refs/tags", "reftable", "config", "shallow"];
        var watched = shared.Where(name => name.Length > 0)
            .Select(name => Path.Join(common, name))
            .Append(Path.Join(own, "HEAD"));
        _stamps.AddRange(
            watched.Select(path => Path.GetFullPath(path, top)).Select(path => (path, FileStamp.Of(path))));
        Commit = Git("rev-parse", "--verify", "--quiet", "HEAD") ?? "";

        // Source Link makes the same address of each spelling, and drops the login.
        Remote = Spelling().Replace(Git("config", "--get", "remote.origin.url") ?? "", "").Replace(':', '/');
    }

    public string Top { get; }

    /// <summary>Empty before the first commit, and null where git cannot be asked.</summary>
    public string? Commit { get; }

    public string Branch { get; } = "";

    public string Remote { get; } = "";

    /// <summary>Text that changes with every commit, branch and tag.</summary>
    public string History => _history.Value;

    public bool IsCurrent => _stamps.TrueForAll(file => FileStamp.Of(file.Path) == file.Stamp);

    public string? Changes() => Git("status", "--porcelain");

    [GeneratedRegex(@"\A(\w+://)?([^/]*@)?|(\.git)?/*\z")]
    private static partial Regex Spelling();

    private string? Git(params string[] arguments)
    {
        if (Variable.FindProgram("git", _environment) is null)
        {
            return null;
        }

        var result = ProcessGroup.Read(Command.For("git", arguments, Top, _environment));
        return result.ExitCode == 0 ? result.Output.Trim().ReplaceLineEndings("\n") : null;
    }
}
