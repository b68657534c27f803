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
    private readonly IReadOnlySet<string> _roots = workspace.ProjectRoots;

    /// <summary>The files that every target depends on.</summary>
    public InputGroup Global { get; } = ReadGlobal(workspace);

    /// <summary>The root of the innermost project around a file; null outside all projects.</summary>
    public string? OwnerOf(string path) => WorkspacePath.Ancestry(WorkspacePath.Parent(path)).FirstOrDefault(_roots.Contains);

    public bool IsProjectRoot(string folder) => _roots.Contains(folder);

    /// <summary>Reads every group that the inputs reach through dependencies, so that its faults show before anything runs.</summary>
    public void CheckInherited(IEnumerable<TargetInputs> inputs)
    {
        foreach (var byInput in inputs.SelectMany(target => target.Inherited).GroupBy(inherited => inherited.Input))
        {
            Graphs.PostOrder(byInput.SelectMany(inherited => inherited.Project.Dependencies), project => project.Dependencies).ForEach(project => Group(project, byInput.Key));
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
        var (groups, inherited) = (new List<InputGroup> { own }, new List<InheritedInput>());
        foreach (var entry in target.Inputs)
        {
            var json = entry as JObject;
            var input = (json is null ? entry : json["input"] ?? json["fileset"])?.ToText().TrimStart('^') ?? Default;
            var projects = json?["projects"] is null or JValue { Value: "self" or "dependencies" } ? null : ProjectPatterns.Select(json.Texts("projects", faults), workspace.ProjectsByName);
            var named = projects?.OrderBy(other => other.Name, StringComparer.Ordinal).ToList();
            if (entry is JValue { Value: string and ['^', ..] } || json.Boolean("dependencies", faults) == true || json?["projects"] is JValue { Value: "dependencies" })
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

    /// <summary>A named input or a file pattern, as a project reads it. Every request for it gives the same object.</summary>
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
        string[] names = [.. settings, ".gitignore", ".nxignore", .. workspace.Files.Conventions.SharedInputs(workspace.Files)];
        var files = names.Select(name => new Glob("", name));
        return new InputGroup(new Project("", WorkspacePath.Root)) { OutsideFiles = [.. files] };
    }

    private void Complete(InputGroup group)
    {
        // As in Nx, negations alone take from all of the project's files.
        var project = group.Project;
        if (group is { OwnFiles.Count: 0, IgnoredFiles.Count: 0, NotOwnFiles.Count: > 0 })
        {
            group.OwnFiles.Add(new Glob("**/*", project.Root));
        }

        if (group.OwnFiles.Exists(glob => glob.Base == project.Root && (glob.IsWholeFolder || glob.IsLiteral)))
        {
            group.OutsideFiles = project.OutsideFiles;
        }

        // Up to Nx 15, nx.json tied files to all projects or to some in this way.
        foreach (var entry in (workspace.Settings.Json["implicitDependencies"] as JObject).Entries())
        {
            if (entry.Value is not JArray names || names.Any(name => name.ToText() == project.Name))
            {
                group.WorkspaceFiles.Add(new Glob(entry.Name));
            }
        }
    }

    private void Add(InputGroup group, JToken entry, string[] open)
    {
        if (entry is not JObject json)
        {
            AddText(group, entry.AsString("An input that is no object", faults) ?? Default, entry.Origin(), open);
        }
        else if (json.String("fileset", faults) is { } files && json.Boolean("includeIgnored", faults) == true && !files.StartsWith('!'))
        {
            PatternTokens.Check(files, json.Origin(), isOutput: false, faults);
            group.IgnoredFiles.Add(Pattern(group.Project, files));
        }
        else if (json.String("json", faults) is { } file)
        {
            PatternTokens.Check(file, json.Origin(), isOutput: false, faults);
            group.JsonFiles.Add(new JsonInput(Pattern(group.Project, file).Base, json.Texts("fields", faults), json.Texts("excludeFields", faults)));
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
            PatternTokens.Check(outputs, json.Origin(), isOutput: false, faults);
            group.DependencyOutputs.Add((new Glob(outputs), json.Boolean("transitive", faults) ?? false));
        }
        else if (json.String("workingDirectory", faults) is { } directory)
        {
            group.DependsOnCheckoutPath |= directory == "absolute";
        }
        else if (!json.ContainsKey("externalDependencies"))
        {
            string[] kinds = ["input", "fileset", "json", "env", "runtime", "dependentTasksOutputFiles", "workingDirectory", "externalDependencies"];
            faults.Add(json.Origin(), $"This object is no kind of input.{Spelling.Hint(json.Properties().FirstOrDefault()?.Name ?? "", kinds)}");
        }
    }

    private void AddText(InputGroup group, string text, Origin? origin, string[] open)
    {
        var (project, pattern) = (group.Project, text.TrimStart('!'));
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
            group.OwnFiles.Add(new Glob("**/*", project.Root));
        }
        else if (pattern.StartsWith(ProjectRoot, StringComparison.Ordinal) || pattern.StartsWith(WorkspaceRoot, StringComparison.Ordinal))
        {
            PatternTokens.Check(pattern, origin, isOutput: false, faults);
            var glob = Pattern(project, pattern);
            var isOwn = pattern.StartsWith(ProjectRoot, StringComparison.Ordinal) && WorkspacePath.Contains(project.Root, glob.Base);
            (text.StartsWith('!') ? (isOwn ? group.NotOwnFiles : group.NotWorkspaceFiles) : isOwn ? group.OwnFiles : group.WorkspaceFiles).Add(glob);
        }
        else
        {
            var names = project.NamedInputs.Entries().Concat(workspace.Settings.NamedInputs.Entries()).Select(entry => entry.Name).Append(Default);
            faults.Add(origin, $"'{text}' is no named input of '{project}', and a file pattern must start with {ProjectRoot} or {WorkspaceRoot}.{Spelling.Hint(text, names)}");
        }
    }

    private static Glob Pattern(Project project, string pattern)
    {
        var isOwn = pattern.StartsWith(ProjectRoot, StringComparison.Ordinal);
        var rest = (isOwn ? pattern[ProjectRoot.Length..] : pattern.Replace(WorkspaceRoot, "", StringComparison.Ordinal))
            .Replace(ProjectRoot, project.Root, StringComparison.Ordinal).Replace("{projectName}", project.Name, StringComparison.Ordinal);
        return new Glob(rest.TrimStart('/'), isOwn ? project.Root : WorkspacePath.Root);
    }
}
