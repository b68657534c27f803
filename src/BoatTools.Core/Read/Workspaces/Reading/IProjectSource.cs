using BoatTools.Files;

namespace BoatTools.Workspaces.Reading;

/// <summary>What reading a workspace needs from an ecosystem.</summary>
internal interface IProjectSource
{
    FileConventions Conventions { get; }

    /// <summary>The settings that it reads under <c>boat</c> in nx.json.</summary>
    IEnumerable<string> SettingNames { get; }

    /// <summary>Adds the projects that its files define. What project.json files say is laid over them.</summary>
    void AddProjects(ProjectSearch search);

    /// <summary>Text for all that <see cref="AddProjects"/> takes from the options and the settings.</summary>
    string DescribeChoices(ReadOptions options, WorkspaceSettings settings);
}
