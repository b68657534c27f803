using BoatTools.Files;

namespace BoatTools.Workspaces.DotNet;

/// <summary>The files that MSBuild reads for a project, besides those that are plainly the project's own.</summary>
internal static class OutsideFiles
{
    private static readonly string[] InEveryAncestor =
    [
        "Directory.Build.props", "Directory.Build.targets", "Directory.Build.rsp", "Directory.Packages.props",
        "global.json", "nuget.config", "NuGet.config", "NuGet.Config", ".editorconfig", ".globalconfig",
    ];

    private static readonly string[] PathProperties = ["AssemblyOriginatorKeyFile", "CodeAnalysisRuleSet", "ApplicationIcon", "ApplicationManifest", "RunSettingsFilePath", "NuspecFile"];

    public static IEnumerable<Glob> Of(MSBuildProject project, MSBuildFiles files)
    {
        // Absent ones count too, so that adding or deleting one is a change.
        var ambient = files.Ancestry(project.Folder).SelectMany(folder => InEveryAncestor.Select(name => WorkspacePath.Combine(folder, name)));
        var linked = project.Items.Where(item => item.Type != "ProjectReference").Select(item => item.Value).Concat(PathProperties.Select(name => project.Properties[name]).OfType<string>())
            .Where(value => value.AsSpan().ContainsAny('/', '\\') && !value.Contains(MSBuildProperties.Unknown))
            .Select(value => files.Resolve(project.Folder, value))
            .Where(path => !WorkspacePath.Contains(project.Folder, path) || WorkspacePath.Escapes(path));
        var named = ambient.Concat(project.Imports).Concat(linked).Distinct().Where(path => !WorkspacePath.Escapes(path) || files.Exists(path));

        // MSBuild's default items take in the folders of nested projects as well.
        var holdsProjects = files.Workspace.Paths.Under(project.Folder)
            .Any(path => (ProjectFiles.IsDotNet(path) || WorkspacePath.Name(path) is "project.json" or "package.json") && WorkspacePath.Parent(path) != project.Folder);
        return named.Select(MSBuildFiles.ToGlob).Concat(holdsProjects ? [new Glob("**/*", project.Folder)] : []);
    }
}
