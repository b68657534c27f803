using System.Xml.Linq;
using BoatTools.MSBuild.Building;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Execution;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Reads a solution from the project that MSBuild itself generates to build it.</summary>
internal sealed class SolutionReader(BuildSession session)
{
    // MSBuild puts a project of this kind in front of each one that has build dependencies.
    private const string Wrapper = ".metaproj";

    private static readonly string[] SharedProperties =
        ["SolutionDir", "SolutionExt", "SolutionFileName", "SolutionName", "SolutionPath"];

    private readonly List<string> _log = [];

    public async Task<SolutionView> ReadAsync(ProjectVariant solution)
    {
        session.StartAfresh();
        var observer = new Observer();
        observer.Read(solution.File);
        if (await LoadAsync(solution, configuration: null) is not { } first)
        {
            return new SolutionView { Observed = observer.Result(), Error = string.Join(' ', _log) };
        }

        var configurations = new List<SolutionConfiguration> { Describe(first) };
        var names = first.GetItems("SolutionConfiguration").Select(item => item.GetMetadataValue("Configuration"));
        foreach (var name in names.Except([configurations[0].Name], StringComparer.OrdinalIgnoreCase))
        {
            if (await LoadAsync(solution, name) is { } other)
            {
                configurations.Add(Describe(other));
            }
        }

        var imports = ImportsOf(first);
        imports.ForEach(observer.Read);
        var ownTargets = first.Targets.Values
            .Where(target => imports.Contains(target.Location.File) && RunsWithBuild(target));
        return new SolutionView
        {
            Observed = observer.Result() with { Variables = VariablesOf(imports) },
            Configurations = configurations,
            OwnTargets = [.. ownTargets.Select(target => target.Name)],
        };
    }

    private async Task<ProjectInstance?> LoadAsync(ProjectVariant solution, string? configuration)
    {
        var properties = Builder.PropertiesOf(solution);
        if (configuration is not null)
        {
            properties["Configuration"] = configuration;
        }

        var request = new BuildRequestData(
            solution.File,
            properties,
            null,
            ["GetSolutionConfigurationContents"],
            null,
            BuildRequestDataFlags.ProvideProjectStateAfterBuild);
        var result = await session.RunAsync(request, _log.Add);
        if (_log.Count == 0 && result.Exception is { } error)
        {
            _log.Add(error.Message);
        }

        return result.OverallResult == BuildResultCode.Success ? result.ProjectStateAfterBuild : null;
    }

    // Those that are missing count too, since adding one is a change.
    private static List<string> ImportsOf(ProjectInstance solution)
    {
        var file = solution.GetPropertyValue("SolutionPath");
        var folder = Paths.Parent(file);
        var name = Path.GetFileName(file);
        var tools = Paths.Full(solution.GetPropertyValue("MSBuildToolsPath"), folder);
        return
        [
            file,
            Path.Join(folder, $"before.{name}.targets"),
            Path.Join(folder, $"after.{name}.targets"),
            .. Paths.Upwards(folder).Select(parent => Path.Join(parent, "Directory.Solution.props")),
            .. Paths.Upwards(folder).Select(parent => Path.Join(parent, "Directory.Solution.targets")),
            .. solution.ImportPaths.Where(import => !Paths.IsIn(import, tools)),
        ];
    }

    private static List<string> VariablesOf(List<string> imports)
    {
        var texts = imports.Where(File.Exists).Select(file => File.ReadAllText(file));
        return ["Configuration", "Platform", .. texts.SelectMany(SourceText.VariablesIn)];
    }

    private static bool RunsWithBuild(ProjectTargetInstance target) =>
        $"{target.BeforeTargets};{target.AfterTargets}".Split(';', StringSplitOptions.TrimEntries).Contains("Build");

    private static SolutionConfiguration Describe(ProjectInstance solution)
    {
        var mapping = solution.GetPropertyValue("CurrentSolutionConfigurationContents");
        var listed = mapping.Length == 0 ? [] : XElement.Parse(mapping).Elements("ProjectConfiguration").ToList();
        var files = listed.ToLookup(project => (string?)project.Attribute("Project"), FileOf);
        var requests = solution.GetItems("ProjectReference")
            .ToLookup(item => Unwrapped(item.GetMetadataValue("FullPath")));

        var projects = listed.ConvertAll(project => new SolutionProject(
            FileOf(project),
            PropertiesOf(project, requests[FileOf(project)].FirstOrDefault()),
            [.. DependenciesOf(project)])
        {
            IsRequested = requests.Contains(FileOf(project)),
            IsEnabled = (bool?)project.Attribute("BuildProjectInSolution") ?? true,
        });

        var shared = SharedProperties.ToDictionary(name => name, name => Escaped(solution, name));
        var escapedMapping = Escaped(solution, "CurrentSolutionConfigurationContents");
        return new SolutionConfiguration(solution.GetPropertyValue("Configuration"), shared, escapedMapping, projects);

        IEnumerable<string> DependenciesOf(XElement project) =>
            project.Elements("ProjectDependency")
                .SelectMany(dependency => files[(string?)dependency.Attribute("Project")]);
    }

    private static Dictionary<string, string> PropertiesOf(XElement project, ProjectItemInstance? request)
    {
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

        // Directory.Solution.targets may have added to these.
        foreach (var assignment in (request?.GetMetadataValue("AdditionalProperties") ?? "").Split(';'))
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            {
                properties[name] = value;
            }
        }

        var text = project.Nodes().OfType<XText>().FirstOrDefault()?.Value.Trim();
        if (text?.Split('|') is [var configuration, var platform])
        {
            properties["Configuration"] = configuration;
            properties["Platform"] = platform;
        }

        return properties;
    }

    private static string Escaped(ProjectInstance solution, string name) =>
        Microsoft.Build.Evaluation.ProjectCollection.Escape(solution.GetPropertyValue(name));

    private static string FileOf(XElement project) =>
        Paths.Full((string?)project.Attribute("AbsolutePath") ?? "", Environment.CurrentDirectory);

    private static string Unwrapped(string file) =>
        file.EndsWith(Wrapper, StringComparison.Ordinal) ? file[..^Wrapper.Length] : file;
}
