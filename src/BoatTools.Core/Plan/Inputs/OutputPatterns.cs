using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Inputs;

/// <summary>Reads a step's <c>outputs</c>, with their tokens replaced.</summary>
internal static partial class OutputPatterns
{
    private const string InProject = "{projectRoot}/";
    private const string NoValue = "\0";

    public static OutputSet Of(WorkStep step, Workspace workspace, Faults faults)
    {
        CheckTokens(step, faults);
        var target = step.Definition;
        if (Declared(step, faults) is not { } declared)
        {
            var guessed = target.Name is "build" or "prepare" ? Conventional(target.Project, workspace) : [];
            return new OutputSet(guessed.ConvertAll(glob => glob.For(workspace.Root)), []) { IsGuess = true };
        }

        var included = new List<Glob>();
        var excluded = new List<Glob>();
        foreach (var (text, origin) in declared)
        {
            if (Read(Backslashes.AsSeparators(text.TrimStart('!')), step, workspace) is not { } glob)
            {
                continue;
            }

            if (WorkspacePath.Escapes(glob.Base) || glob.ToString().Contains("../", StringComparison.Ordinal))
            {
                faults.Add(
                    origin,
                    $"The output '{text}' of '{target}' lies outside the workspace, where the cache never writes.");
            }

            var patterns = text.StartsWith('!') ? excluded : included;
            patterns.Add(glob.For(workspace.Root));
        }

        return new OutputSet(included, excluded) { IsForeignFolder = IsForeign };

        bool IsForeign(string folder) =>
            workspace.Files.Conventions.IsPackageFolder(folder)
            || (folder != target.Project.Root && workspace.ProjectRoots.Contains(folder));
    }

    public static void CheckTokens(WorkStep step, Faults faults)
    {
        foreach (var (text, origin) in step.Definition.Outputs ?? [])
        {
            PatternTokens.Check(Backslashes.AsSeparators(text), origin, isOutput: true, faults);
        }
    }

    private static IReadOnlyList<Located>? Declared(WorkStep step, Faults faults)
    {
        var hasOutputPath = step.Options["outputPath"] is JArray or JValue { Value: string };
        return step.Definition.Outputs ?? (hasOutputPath ? step.Options.Strings("outputPath", faults) : null);
    }

    // A folder named build or public that holds sources is not what Nx's convention means.
    private static List<Glob> Conventional(Project project, Workspace workspace)
    {
        Glob[] doubtful = [new("build", project.Root), new("public", project.Root)];
        return
        [
            new Glob("", WorkspacePath.Combine("dist", project.Root)),
            new Glob("dist", project.Root),
            .. doubtful.Where(glob => !workspace.Files.Paths.Under(glob.Base).Any()),
        ];
    }

    // Null when an option that the pattern names is not set.
    private static Glob? Read(string pattern, WorkStep step, Workspace workspace)
    {
        var hasNoOtherToken = pattern.LastIndexOf('{') == 0;
        if (hasNoOtherToken && pattern.StartsWith(InProject, StringComparison.Ordinal))
        {
            return new Glob(pattern[InProject.Length..], step.Definition.Project.Root);
        }

        var path = Replace(pattern, step, workspace);
        if (path.Contains(NoValue, StringComparison.Ordinal))
        {
            return null;
        }

        return new Glob(Path.IsPathRooted(path) ? WorkspacePath.From(workspace.Root, path) : path);
    }

    private static string Replace(string text, WorkStep step, Workspace workspace) =>
        Token().Replace(text, token => token.Groups["name"].Value switch
        {
            "workspaceRoot" => WorkspacePath.Root,
            "projectRoot" or "project.root" => Glob.Escape(step.Definition.Project.Root),
            "projectName" or "project.name" => Glob.Escape(step.Definition.Project.Name),
            _ => ReplaceOption(token, step, workspace),
        });

    private static string ReplaceOption(Match token, WorkStep step, Workspace workspace)
    {
        JToken? option = step.Options;
        foreach (var key in token.Groups["name"].Value.Split('.').Skip(1))
        {
            option = (option as JObject)?[key];
        }

        if (option?.ToText() is { Length: > 0 } value)
        {
            var path = token.Groups["lower"].Success ? value.ToLowerInvariant() : value;
            return Glob.Escape(WorkspacePath.From(workspace.Root, path), except: "*");
        }

        if (!token.Groups["fallback"].Success)
        {
            return NoValue;
        }

        var fallback = token.Groups["fallback"].Value.Trim();
        var namesOption = fallback.StartsWith("options.", StringComparison.Ordinal);
        return Replace(namesOption ? $"{{{fallback}}}" : fallback, step, workspace);
    }

    [GeneratedRegex(
        @"\{(?<name>workspaceRoot|projectRoot|projectName|project\.(root|name)|options\.[\w.-]+)"
        + @"(?<lower>\|lower)?\s*(\?\?(?<fallback>([^{}]|\{[^{}]*\})*))?\}")]
    private static partial Regex Token();
}
