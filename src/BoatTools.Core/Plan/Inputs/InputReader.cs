using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.Inputs;

/// <summary>Reads <c>inputs</c> and <c>namedInputs</c>. It is safe to use from several threads.</summary>
internal sealed class InputReader(Workspace workspace, Faults faults)
{
    private const string Default = "default";
    private const string ProjectRoot = "{projectRoot}";
    private const string WorkspaceRoot = "{workspaceRoot}";

    private readonly Dictionary<InheritedInput, InputGroup> _groups = [];
    private readonly HashSet<string> _roots = new(workspace.ProjectRoots, LetterCase.ComparerFor(workspace.Root));

    /// <summary>The files that every target depends on.</summary>
    public InputGroup Global { get; } = ReadGlobal(workspace);

    /// <summary>The root of the innermost project around a file; null outside all projects.</summary>
    public string? OwnerOf(string path)
    {
        foreach (var folder in WorkspacePath.Ancestry(WorkspacePath.Parent(path)))
        {
            if (_roots.TryGetValue(folder, out var root))
            {
                return root;
            }
        }

        return null;
    }

    public bool IsProjectRoot(string folder) => workspace.ProjectRoots.Contains(folder);

    /// <summary>
    /// Reads every group that the inputs reach through dependencies, so that its faults show before anything runs.
    /// </summary>
    public void CheckInherited(IEnumerable<TargetInputs> inputs)
    {
        foreach (var byInput in inputs.SelectMany(target => target.Inherited).GroupBy(inherited => inherited.Input))
        {
            var direct = byInput.SelectMany(inherited => inherited.Project.Dependencies);
            foreach (var reached in Graphs.PostOrder(direct, project => project.Dependencies))
            {
                Group(reached, byInput.Key);
            }
        }
    }

    public TargetInputs Read(TargetDefinition target)
    {
        var project = target.Project;
        if (target.Inputs is null)
        {
            return new TargetInputs([Group(project, Default)], [new InheritedInput(project, Default)]);
        }

        var own = new InputGroup(project);
        var groups = new List<InputGroup> { own };
        var inherited = new List<InheritedInput>();
        foreach (var entry in target.Inputs)
        {
            var input = InputName(entry);
            var named = NamedProjects(entry as JObject);
            if (IsOfDependencies(entry))
            {
                inherited.AddRange((named ?? [project]).Select(other => new InheritedInput(other, input)));
            }
            else if (named is not null)
            {
                groups.AddRange(named.Select(other => Group(other, input)));
            }
            else
            {
                Add(own, entry, []);
            }
        }

        Complete(own);
        return new TargetInputs(groups, inherited);
    }

    /// <summary>
    /// A named input or a file pattern, as a project reads it. Every request for it gives the same object.
    /// </summary>
    public InputGroup Group(Project project, string input)
    {
        lock (_groups)
        {
            if (!_groups.TryGetValue(new InheritedInput(project, input), out var group))
            {
                group = _groups[new InheritedInput(project, input)] = new InputGroup(project);
                AddText(group, input, project.Origins.Count > 0 ? project.Origins[^1] : null, []);
                Complete(group);
            }

            return group;
        }
    }

    private static InputGroup ReadGlobal(Workspace workspace)
    {
        var settings = workspace.Settings.Json.ContainsKey("extends")
            ? NxJson.FilesOf(workspace.Files)
            : [NxJson.FileName];
        var shared = workspace.Files.Conventions.SharedInputs(workspace.Files);
        string[] names = [.. settings, ".gitignore", ".nxignore", .. shared];
        var files = names.Select(name => new Glob("", name).For(workspace.Root));
        return new InputGroup(new Project("", WorkspacePath.Root)) { OutsideFiles = [.. files] };
    }

    private static string InputName(JToken entry)
    {
        var name = entry is JObject json ? json["input"] ?? json["fileset"] : entry;
        return name?.ToText().TrimStart('^') ?? Default;
    }

    private List<Project>? NamedProjects(JObject? json)
    {
        if (json?["projects"] is null or JValue { Value: "self" or "dependencies" })
        {
            return null;
        }

        var projects = ProjectPatterns.Select(json.Texts("projects", faults), workspace.ProjectsByName);
        return [.. projects.OrderBy(project => project.Name, StringComparer.Ordinal)];
    }

    private bool IsOfDependencies(JToken entry)
    {
        if (entry is not JObject json)
        {
            return entry is JValue { Value: string text } && text.StartsWith('^');
        }

        return json.Boolean("dependencies", faults) == true || json["projects"] is JValue { Value: "dependencies" };
    }

    private void Complete(InputGroup group)
    {
        // As in Nx, negations alone take from all of the project's files.
        var project = group.Project;
        if (group is { OwnFiles.Count: 0, IgnoredFiles.Count: 0, NotOwnFiles.Count: > 0 })
        {
            group.OwnFiles.Add(AllFilesOf(project));
        }

        if (group.OwnFiles.Exists(glob => glob.Base == project.Root && (glob.IsWholeFolder || glob.IsLiteral)))
        {
            group.OutsideFiles = [.. project.OutsideFiles.Select(glob => glob.For(workspace.Root))];
        }

        // Up to Nx 15, nx.json tied files to all projects or to some in this way.
        foreach (var entry in (workspace.Settings.Json["implicitDependencies"] as JObject).Entries())
        {
            if (entry.Value is not JArray names || names.Any(name => name.ToText() == project.Name))
            {
                group.WorkspaceFiles.Add(new Glob(Backslashes.AsSeparators(entry.Name)).For(workspace.Root));
            }
        }
    }

    private void Add(InputGroup group, JToken entry, string[] open)
    {
        if (entry is not JObject json)
        {
            AddText(group, entry.AsString("An input that is no object", faults) ?? Default, entry.Origin(), open);
        }
        else if (json.String("fileset", faults) is { } files
            && json.Boolean("includeIgnored", faults) == true
            && !files.StartsWith('!'))
        {
            group.IgnoredFiles.Add(Pattern(group.Project, Checked(files, json.Origin())));
        }
        else if (json.String("json", faults) is { } file)
        {
            var path = Pattern(group.Project, Checked(file, json.Origin())).Base;
            var fields = json.Texts("fields", faults);
            group.JsonFiles.Add(new JsonInput(path, fields, json.Texts("excludeFields", faults)));
        }
        else if ((json.String("input", faults) ?? json.String("fileset", faults)) is { } text)
        {
            AddText(group, text, json.Origin(), open);
        }
        else if (json.String("env", faults) is { } variable)
        {
            group.Variables.Add(variable);
        }
        else if (json.String("runtime", faults) is { } command)
        {
            group.RuntimeCommands.Add(command);
        }
        else if (json.String("dependentTasksOutputFiles", faults) is { } outputs)
        {
            var pattern = new Glob(Checked(outputs, json.Origin())).For(workspace.Root);
            group.DependencyOutputs.Add((pattern, json.Boolean("transitive", faults) ?? false));
        }
        else if (json.String("workingDirectory", faults) is { } directory)
        {
            group.DependsOnCheckoutPath |= directory == "absolute";
        }
        else if (!json.ContainsKey("externalDependencies"))
        {
            ReportUnknownKind(json);
        }
    }

    private void ReportUnknownKind(JObject json)
    {
        string[] kinds =
        [
            "input", "fileset", "json", "env", "runtime", "dependentTasksOutputFiles", "workingDirectory",
            "externalDependencies",
        ];
        var hint = Spelling.Hint(json.Properties().FirstOrDefault()?.Name ?? "", kinds);
        faults.Add(json.Origin(), $"This object is no kind of input.{hint}");
    }

    private void AddText(InputGroup group, string text, Origin? origin, string[] open)
    {
        var project = group.Project;
        var pattern = text.TrimStart('!');
        var definitions = project.NamedInputs?[text] is null ? workspace.Settings.NamedInputs : project.NamedInputs;
        if (open.Contains(text))
        {
            faults.Add(origin, $"The named input '{text}' includes itself.");
        }
        else if (definitions.Array(text, faults) is { } entries)
        {
            foreach (var entry in entries)
            {
                Add(group, entry, [.. open, text]);
            }
        }
        else if (text == Default)
        {
            group.OwnFiles.Add(AllFilesOf(project));
        }
        else if (pattern.StartsWith(ProjectRoot, StringComparison.Ordinal)
            || pattern.StartsWith(WorkspaceRoot, StringComparison.Ordinal))
        {
            AddPattern(group, Checked(pattern, origin), isNegated: text.StartsWith('!'));
        }
        else
        {
            ReportUnknownName(project, text, origin);
        }
    }

    private void ReportUnknownName(Project project, string text, Origin? origin)
    {
        var definitions = project.NamedInputs.Entries().Concat(workspace.Settings.NamedInputs.Entries());
        var names = definitions.Select(entry => entry.Name).Append(Default);
        var message = $"'{text}' is no named input of '{project}', "
            + $"and a file pattern must start with {ProjectRoot} or {WorkspaceRoot}.";
        faults.Add(origin, message + Spelling.Hint(text, names));
    }

    private string Checked(string pattern, Origin? origin)
    {
        pattern = Backslashes.AsSeparators(pattern);
        PatternTokens.Check(pattern, origin, isOutput: false, faults);
        return pattern;
    }

    private Glob AllFilesOf(Project project) => new Glob("**/*", project.Root).For(workspace.Root);

    private void AddPattern(InputGroup group, string pattern, bool isNegated)
    {
        var glob = Pattern(group.Project, pattern);
        var isOwn = pattern.StartsWith(ProjectRoot, StringComparison.Ordinal)
            && glob.StartsIn(group.Project.Root);
        var included = isOwn ? group.OwnFiles : group.WorkspaceFiles;
        var excluded = isOwn ? group.NotOwnFiles : group.NotWorkspaceFiles;
        var patterns = isNegated ? excluded : included;
        patterns.Add(glob);
    }

    private Glob Pattern(Project project, string pattern)
    {
        var isOwn = pattern.StartsWith(ProjectRoot, StringComparison.Ordinal);
        var relative = isOwn
            ? pattern[ProjectRoot.Length..]
            : pattern.Replace(WorkspaceRoot, "", StringComparison.Ordinal);
        var rest = relative
            .Replace(ProjectRoot, project.Root, StringComparison.Ordinal)
            .Replace("{projectName}", project.Name, StringComparison.Ordinal);
        return new Glob(rest.TrimStart('/'), isOwn ? project.Root : WorkspacePath.Root).For(workspace.Root);
    }
}
