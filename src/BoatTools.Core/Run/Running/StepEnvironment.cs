using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Processes;

namespace BoatTools.Running;

/// <summary>
/// The environment that a step's processes get: its own identity, then the caller's, then .env files.
/// </summary>
internal sealed class StepEnvironment
{
    private readonly string _root;

    /// <summary>For a script task, whose code runs with the caller's variables alone.</summary>
    /// <param name="root">The workspace.</param>
    /// <param name="caller">A copy of the caller's variables, which becomes the step's own.</param>
    public StepEnvironment(string root, Dictionary<string, string> caller)
    {
        _root = root;
        All = caller;
        Variable.RemoveCacheAccess(All);
    }

    public StepEnvironment(string root, TargetStep step, Dictionary<string, string> caller)
        : this(root, caller)
    {
        var target = step.Target;
        All["NX_WORKSPACE_ROOT"] = root;
        All["NX_TASK_TARGET_PROJECT"] = All["LERNA_PACKAGE_NAME"] = target.Project.Name;
        All["NX_TASK_TARGET_TARGET"] = target.Name;
        All.Remove("NX_TASK_TARGET_CONFIGURATION");
        if (step.Configuration is not null)
        {
            All["NX_TASK_TARGET_CONFIGURATION"] = step.Configuration;
        }

        LoadsFiles = caller.GetValueOrDefault("NX_LOAD_DOT_ENV_FILES") != "false";
        if (LoadsFiles)
        {
            var names = EnvFiles.Names(target.Name, step.Configuration);
            AddFiles([.. Present(Path.Join(root, target.Project.Root), names), .. Present(root, names)]);
        }
    }

    public Dictionary<string, string> All { get; }

    /// <summary>The variables that the workspace's own files name, also where the caller overrides them.</summary>
    public SortedSet<string> NamedInFiles { get; } = new(StringComparer.Ordinal);

    public bool LoadsFiles { get; }

    /// <summary>Adds the variables of files that are not set yet.</summary>
    public void AddFiles(IReadOnlyList<string> paths)
    {
        if (paths.Count == 0)
        {
            return;
        }

        foreach (var (name, value) in DotEnv.Load(paths.Select(path => Path.Combine(_root, path)), All))
        {
            All[name] = value;
            NamedInFiles.Add(name);
        }

        Variable.RemoveCacheAccess(All);
    }

    // One listing is cheaper than asking for fifteen names.
    private IEnumerable<string> Present(string folder, string[] names)
    {
        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, "*env*") : [];
        if (found.Length == 0)
        {
            return [];
        }

        var paths = names.Select(name => Path.Join(folder, name));
        return paths.Intersect(found, LetterCase.ComparerFor(_root));
    }
}
