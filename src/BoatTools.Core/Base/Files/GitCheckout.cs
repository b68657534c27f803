using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using BoatTools.Collections;
using BoatTools.Processes;

namespace BoatTools.Files;

/// <summary>
/// What git knows about a checkout's files besides its .gitignore files: which it tracks, and which the user excludes.
/// </summary>
internal sealed class GitCheckout
{
    private static readonly ConcurrentDictionary<string, GitCheckout> Known = new();

    private readonly string _top;
    private readonly bool _ignoresCase;
    private readonly List<Source> _sources = [];
    private readonly Task<List<string>?> _tracked;

    private GitCheckout(string top)
    {
        _top = top;
        _ignoresCase = LetterCase.IsIgnoredIn(top);
        var own = FolderOf(top);
        var common = Read(Path.Join(own, "commondir")) is { } shared ? Path.GetFullPath(shared.Trim(), own) : own;
        Watch(Path.Join(common, "config"));

        // The walk starts meanwhile, and needs the answer only for an ignored file.
        var index = Watch(Path.Join(own, "index"));
        _tracked = File.Exists(index) ? OwnThread.Run(AskForTracked) : Task.FromResult<List<string>?>([]);
        string[] excludeFiles = [GlobalIgnoreFile(), Path.Join(common, "info", "exclude")];
        Excludes = string.Join('\n', excludeFiles.Select(file => Read(Watch(file))));
    }

    /// <summary>The rules of the user's global ignore file and of <c>info/exclude</c>, the weaker ones first.</summary>
    public string Excludes { get; }

    /// <summary>
    /// False where git is missing or refuses, so that a tracked file may be taken for an ignored one.
    /// </summary>
    public bool KnowsTrackedFiles => _tracked.Result is not null;

    /// <summary>The checkout whose top is this folder, as it is now.</summary>
    public static GitCheckout At(string top)
    {
        lock (Known)
        {
            if (Known.TryGetValue(top, out var known) && known.IsCurrent())
            {
                return known;
            }

            var checkout = new GitCheckout(top);
            Known[top] = checkout;
            return checkout;
        }
    }

    /// <summary>The top of the checkout around a path, or null.</summary>
    public static string? TopAround(string path)
    {
        for (var folder = path; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (Path.Exists(Path.Join(folder, ".git")))
            {
                return folder;
            }
        }

        return null;
    }

    /// <summary>Whether a folder is one more checkout of a repository, made by <c>git worktree</c>.</summary>
    public static bool IsLinkedWorktree(string top) => File.Exists(Path.Join(FolderOf(top), "commondir"));

    /// <summary>Whether the checkout around a file tracks it.</summary>
    public static bool IsTracked(string fullPath) =>
        TopAround(fullPath) is { } top && At(top).Tracks(WorkspacePath.From(top, fullPath));

    /// <summary>Whether git tracks the path, which counts from the top, or anything below it.</summary>
    public bool Tracks(string path) => _tracked.Result?.Under(Comparable(path)).Any() == true;

    private static string FolderOf(string top)
    {
        const string pointer = "gitdir:";
        var marker = Path.Join(top, ".git");
        return Read(marker) is { } text && text.StartsWith(pointer, StringComparison.Ordinal)
            ? Path.GetFullPath(text[pointer.Length..].Trim(), top)
            : marker;
    }

    private static string? Read(string file) => File.Exists(file) ? File.ReadAllText(file) : null;

    // The index keeps the spelling that a file was added with.
    private string Comparable(string path) => _ignoresCase ? path.ToUpperInvariant() : path;

    private bool IsCurrent() => _sources.TrueForAll(source => FileStamp.Of(source.File) == source.Stamp);

    private string Watch(string file)
    {
        _sources.Add(new Source(file, FileStamp.Of(file)));
        return file;
    }

    private string GlobalIgnoreFile()
    {
        var named = Ask("config", "--path", "--get", "core.excludesFile")?.Trim();
        if (!string.IsNullOrEmpty(named))
        {
            return Path.GetFullPath(named, _top);
        }

        var home = Environment.GetEnvironmentVariable("HOME")
            ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var configured = Environment.GetEnvironmentVariable("XDG_CONFIG_HOME");
        var settings = string.IsNullOrEmpty(configured) ? Path.Join(home, ".config") : configured;
        return Path.Join(settings, "git", "ignore");
    }

    private List<string>? AskForTracked()
    {
        var paths = Ask("ls-files", "-z")
            ?.Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Select(Comparable)
            .ToList();
        paths?.Sort(StringComparer.Ordinal);
        return paths;
    }

    private string? Ask(params string[] arguments)
    {
        var environment = Variable.Current();
        if (Variable.FindProgram("git", environment) is not { } git)
        {
            return null;
        }

        var info = new ProcessStartInfo(git, arguments)
        {
            WorkingDirectory = _top,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // Inside a git hook, these name the outer repository even to a command in a submodule.
        Array.ForEach(["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"], name => info.Environment.Remove(name));
        try
        {
            using var process = Process.Start(info) ?? throw new Win32Exception();
            process.BeginErrorReadLine();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private sealed record Source(string File, FileStamp Stamp);
}
