using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Outputs;

/// <summary>Reads a step's <c>outputs</c>, with their tokens replaced.</summary>
internal static partial class OutputPatterns
{
    private const char NoValue = '\0';

    public static OutputSet Of(Step step, Workspace workspace, Faults faults)
    {
        var (target, included, excluded) = (step.Target!, new List<Glob>(), new List<Glob>());
        CheckTokens(step, faults);
        var declared = target.Outputs ?? (step.Options["outputPath"] is JArray or JValue { Value: string } ? step.Options.Strings("outputPath", faults) : null);
        if (declared is null)
        {
            return new OutputSet(target.Name is "build" or "prepare" ? Conventional(target.Project, workspace) : [], []) { IsGuess = true };
        }

        foreach (var (text, origin) in declared)
        {
            if (Read(text.TrimStart('!'), step, workspace) is not { } glob)
            {
                continue;
            }

            if (WorkspacePath.Escapes(glob.Base) || glob.ToString().Contains("../", StringComparison.Ordinal))
            {
                faults.Add(origin, $"The output '{text}' of '{target}' lies outside the workspace, where the cache never writes.");
            }

            (text.StartsWith('!') ? excluded : included).Add(glob);
        }

        return new OutputSet(included, excluded)
        {
            IsOtherProject = folder => folder != target.Project.Root && workspace.ProjectRoots.Contains(folder),
        };
    }

    public static void CheckTokens(Step step, Faults faults)
    {
        foreach (var (text, origin) in step.Target?.Outputs ?? [])
        {
            PatternTokens.Check(text, origin, isOutput: true, faults);
        }
    }

    // A folder named build or public that holds sources is not what Nx's convention means.
    private static List<Glob> Conventional(Project project, Workspace workspace) =>
    [
        new Glob("", WorkspacePath.Combine("dist", project.Root)), new Glob("dist", project.Root),
        .. new[] { "build", "public" }.Select(name => new Glob(name, project.Root)).Where(glob => !workspace.Files.Paths.Under(glob.Base).Any()),
    ];

    // Null when an option that the pattern names is not set.
    private static Glob? Read(string pattern, Step step, Workspace workspace)
    {
        var root = step.Target!.Project.Root;
        if (pattern.StartsWith("{projectRoot}/", StringComparison.Ordinal) && pattern[14..] is var rest && !rest.Contains('{'))
        {
            return new Glob(rest, root);
        }

        var path = Replace(pattern, step, workspace);
        return path.Contains(NoValue) ? null : new Glob(Path.IsPathRooted(path) ? WorkspacePath.From(workspace.Root, path) : path);
    }

    private static string Replace(string text, Step step, Workspace workspace) => Token().Replace(text, token => token.Groups["name"].Value switch
    {
        "workspaceRoot" => WorkspacePath.Root,
        "projectRoot" or "project.root" => Glob.Escape(step.Target!.Project.Root),
        "projectName" or "project.name" => Glob.Escape(step.Target!.Project.Name),
        var name when name.Split('.').Skip(1).Aggregate((JToken?)step.Options, (parent, key) => (parent as JObject)?[key])?.ToText() is { Length: > 0 } value =>
            Literal(token.Groups["lower"].Success ? value.ToLowerInvariant() : value, workspace),
        _ => token.Groups["fallback"].Success ? Fallback(token.Groups["fallback"].Value.Trim(), step, workspace) : $"{NoValue}",
    });

    private static string Fallback(string text, Step step, Workspace workspace) =>
        Replace(text.StartsWith("options.", StringComparison.Ordinal) ? $"{{{text}}}" : text, step, workspace);

    private static string Literal(string value, Workspace workspace) => Glob.Escape(WorkspacePath.From(workspace.Root, value), except: "*");

    [GeneratedRegex(@"\{(?<name>workspaceRoot|projectRoot|projectName|project\.(root|name)|options\.[\w.-]+)(?<lower>\|lower)?\s*(\?\?(?<fallback>([^{}]|\{[^{}]*\})*))?\}")]
    private static partial Regex Token();
}
