using BoatTools.Files;

namespace BoatTools.Workspaces.DotNet;

/// <summary>Where a project's builds write, as patterns for <c>outputs</c>. Null stands for a place that cannot be known.</summary>
internal sealed class OutputFolders
{
    private const string Configuration = "{options.configuration}";
    private const string LowerConfiguration = "{options.configuration|lower}";

    private readonly MSBuildProject _project;
    private readonly MSBuildFiles _files;

    public OutputFolders(MSBuildProject project, MSBuildFiles files)
    {
        (_project, _files) = (project, files);
        var properties = project.Properties;
        if (properties.Switch("UseArtifactsOutput") ?? properties["ArtifactsPath"] is not null)
        {
            var props = files.FindAbove(project.Folder, "Directory.Build.props") ?? project.Path;
            var root = Folder("ArtifactsPath", Glob.Escape(WorkspacePath.Combine(WorkspacePath.Parent(props), "artifacts")));
            (Bin, Obj, Publish) = (Pivot("bin"), Pivot("obj"), Pivot("publish"));
            Packages = root is null ? null : $"{root}/package/{LowerConfiguration}";

            string? Pivot(string kind) => root is null ? null : $"{root}/{kind}/{Glob.Escape(properties["ArtifactsProjectName"] ?? project.Name)}/{LowerConfiguration}{{,_*}}";
        }
        else
        {
            Bin = Packages = InConfiguration(Folder("BaseOutputPath", Own("bin")));
            Obj = InConfiguration(Folder("BaseIntermediateOutputPath", Own("obj")));
        }

        Bin = Unshared(Folder("OutDir", Folder("OutputPath", Bin)));
        Obj = Unshared(Folder("IntermediateOutputPath", Obj));
        Publish = Unshared(Folder("PublishDir", Publish ?? (Bin is null ? null : $"{Bin}/**/publish")));
        Packages = Folder("PackageOutputPath", properties["OutputPath"] is null ? Packages : Bin);
        if (properties["Platform"] is not (null or "AnyCPU") && properties["OutputPath"] is null)
        {
            Bin = null;
        }
    }

    public string? Bin { get; }

    public string? Obj { get; }

    public string? Publish { get; }

    public string? Packages { get; }

    private static string? InConfiguration(string? folder) => folder is null ? null : $"{folder}/{Configuration}";

    private string Own(string name) => Glob.Escape(WorkspacePath.Combine(_project.Folder, name));

    private string? Folder(string property, string? otherwise)
    {
        if (_project.Properties[property] is not { Length: > 0 } value)
        {
            return otherwise;
        }

        var path = _files.Resolve(_project.Folder, value);
        return _project.Properties.Varies(property) || path.Contains(MSBuildProperties.Unknown) || WorkspacePath.Escapes(path) || WorkspacePath.Contains(path, _project.Folder)
            ? null
            : Glob.Escape(path).Replace($"{MSBuildProperties.Configuration}", Configuration, StringComparison.Ordinal);
    }

    // In a folder that several projects write to, restoring one project's files would remove the others'.
    private string? Unshared(string? folder) =>
        folder is not null && (WorkspacePath.Contains(Own(""), folder) || folder.Split('/').Contains(Glob.Escape(_project.Name))) ? folder : null;
}
