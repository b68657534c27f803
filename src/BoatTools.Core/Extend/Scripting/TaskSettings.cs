using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Scripting;

/// <summary>What a script has said about one of its tasks, through whichever host.</summary>
internal sealed class TaskSettings
{
    private const string RootToken = "{workspaceRoot}/";

    private readonly List<string> _inputs = [];
    private readonly List<string> _outputs = [];
    private readonly List<Func<object?>> _keyedOn = [];
    private bool _isCached;
    private int _retries;
    private TimeSpan? _timeout;
    private ChainDraft? _chain;

    public bool IsInParallel { get; set; }

    /// <summary>Asking for it makes the task a chain.</summary>
    public ChainDraft Chain => _chain ??= new ChainDraft();

    public void AddInputs(IEnumerable<string> patterns)
    {
        _isCached = true;
        _inputs.AddRange(Checked(patterns));
    }

    public void AddOutputs(IEnumerable<string> patterns) => _outputs.AddRange(Checked(patterns));

    public void AddKey(Func<object?> value) => _keyedOn.Add(value ?? throw new ArgumentNullException(nameof(value)));

    public void SetRetries(int count) =>
        _retries = count >= 0 ? count : throw new BoatException("Retries takes a number that is 0 or more.");

    public void SetTimeout(TimeSpan limit)
    {
        if (limit <= TimeSpan.Zero)
        {
            throw new BoatException("Timeout takes a time above zero.");
        }

        _timeout = limit < AttemptLimits.LongestTimeout ? limit : AttemptLimits.LongestTimeout;
    }

    /// <param name="name">The task's name.</param>
    /// <param name="onlyGathers">Whether it has no code.</param>
    /// <param name="files">The workspace's files.</param>
    /// <param name="nameOfTask">Finds the name of a chain's member that is given as the host's own object.</param>
    public TaskDeclaration Declare(
        string name,
        bool onlyGathers,
        IWorkspaceFiles files,
        Func<object, string> nameOfTask)
    {
        var origin = new Origin($"the task {name}");
        if (onlyGathers && _chain is not null && (_isCached || _retries > 0 || _timeout is not null))
        {
            throw new BoatException(
                $"The chain '{name}' has no work of its own. Give Inputs, Retries and Timeout to its members.");
        }

        var definition = new TargetDefinition(ScriptTask.Project, name, _chain is null ? "" : ExecutorNames.Chain)
        {
            Origin = origin,
            Options = _chain?.ToOptions(nameOfTask),
            Cache = _isCached,
            Inputs = new JArray(_inputs.Select(pattern => InputFor(pattern, files).From(origin))),
            Outputs = _outputs.ConvertAll(pattern => new Located(FromRoot(pattern, files.Root), origin)),
            Parallelism = IsInParallel || onlyGathers,
            Retries = _retries,
            Timeout = _timeout,
        };
        return new TaskDeclaration(definition, IsInParallel, _keyedOn);
    }

    private static IEnumerable<string> Checked(IEnumerable<string> patterns) => patterns.Select(pattern =>
        string.IsNullOrWhiteSpace(pattern)
            ? throw new BoatException("A pattern in Inputs or Outputs is empty.")
            : Backslashes.AsSeparators(pattern));

    private static string FromRoot(string pattern, string root)
    {
        if (pattern.StartsWith('!'))
        {
            return $"!{FromRoot(pattern[1..], root)}";
        }

        if (pattern.StartsWith(RootToken, StringComparison.Ordinal))
        {
            return pattern;
        }

        return RootToken + (Path.IsPathRooted(pattern) ? WorkspacePath.From(root, pattern) : pattern);
    }

    // Whoever starts a pattern in a folder that git ignores, or outside the workspace, means the files there.
    private static JToken InputFor(string pattern, IWorkspaceFiles files)
    {
        var text = FromRoot(pattern, files.Root);
        if (text.StartsWith('!'))
        {
            return new JValue(text);
        }

        var start = new Glob(text[RootToken.Length..]).Base;
        var isUnseen = WorkspacePath.Escapes(start)
            || (start != WorkspacePath.Root && files.Ignores(WorkspacePath.Combine(start, "any file")));
        return isUnseen ? new JObject { ["fileset"] = text, ["includeIgnored"] = true } : new JValue(text);
    }
}
