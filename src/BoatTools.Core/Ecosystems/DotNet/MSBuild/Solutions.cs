using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>The solutions that a build goes by, and what they give each project. There may be none.</summary>
internal sealed class Solutions
{
    public static readonly Solutions None = new([]);

    private readonly Dictionary<(string File, string Configuration), Listing> _listings = [];
    private readonly Dictionary<string, SolutionView> _homes = new(StringComparer.OrdinalIgnoreCase);

    public Solutions(IReadOnlyList<SolutionView> views)
    {
        All = views;
        foreach (var view in views)
        {
            foreach (var configuration in view.Configurations)
            {
                foreach (var project in configuration.Projects)
                {
                    if (_homes.GetValueOrDefault(project.File, view) != view)
                    {
                        continue;
                    }

                    _homes[project.File] = view;
                    _listings[Key(project.File, configuration.Name)] = new Listing(configuration, project);
                }
            }
        }
    }

    public IReadOnlyList<SolutionView> All { get; }

    /// <summary>The configuration that <c>dotnet build</c> takes when none is named.</summary>
    public string DefaultConfiguration => First?.Name ?? "Debug";

    private SolutionConfiguration? First => All.SelectMany(view => view.Configurations).FirstOrDefault();

    /// <summary>The project as a solution lists it in a configuration, if one does.</summary>
    public SolutionProject? Find(string file, string configuration) =>
        _listings.GetValueOrDefault(Key(file, configuration))?.Project;

    public IEnumerable<string> ConfigurationsOf(string file) =>
        _homes.GetValueOrDefault(file)?.Configurations.Select(configuration => configuration.Name) ?? [];

    /// <summary>The project with the properties that a build of its solution would give it.</summary>
    /// <param name="file">The project file.</param>
    /// <param name="configuration">The solution's configuration, or else the project's own.</param>
    /// <param name="properties">The user's properties.</param>
    public ProjectVariant VariantOf(string file, string configuration, IReadOnlyDictionary<string, string> properties)
    {
        var listing = _listings.GetValueOrDefault(Key(file, configuration));
        var shared = (listing?.Configuration ?? _homes.GetValueOrDefault(file)?.Configurations[0] ?? First)?.Properties;
        var named = KeyValuePair.Create(Variants.Configuration, MSBuildArguments.Escape(configuration));
        var mapped = listing?.Project.Properties ?? Variants.Merge();
        return new ProjectVariant(file, Variants.Merge(shared ?? Variants.Merge(), properties, [named], mapped));
    }

    /// <summary>
    /// What a build needs besides, to give each reference the configuration that the solution maps it to.
    /// </summary>
    public Dictionary<string, string> MappingFor(string file, string configuration)
    {
        if (_listings.GetValueOrDefault(Key(file, configuration)) is not { } listing)
        {
            return [];
        }

        // MSBuild would otherwise build a reference from outside the solution in Debug, whatever was asked for.
        return new()
        {
            ["BuildingSolutionFile"] = "true",
            ["CurrentSolutionConfigurationContents"] = listing.Configuration.Mapping,
            ["ShouldUnsetParentConfigurationAndPlatform"] = "false",
        };
    }

    // Solutions are written on Windows, where case does not matter.
    private static (string, string) Key(string file, string configuration) =>
        (file.ToUpperInvariant(), configuration.ToUpperInvariant());

    private sealed record Listing(SolutionConfiguration Configuration, SolutionProject Project);
}
