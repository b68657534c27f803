using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Projects;

/// <summary>The files that MSBuild reads for a project, besides those that are plainly the project's own.</summary>
internal static class OutsideFiles
{
    private static readonly string[] InEveryAncestor =
    [
        "Directory.Build.props", "Directory.Build.targets", "Directory.Build.rsp", "Directory.Packages.props",
        "global.json", "nuget.config", "NuGet.config", "NuGet.Config", ".editorconfig", ".globalconfig",
    ];

    /// <param name="project">The project.</param>
    /// <param name="files">The workspace's files.</param>
    /// <param name="root">The folder that MSBuild took for the workspace.</param>
    public static IEnumerable<Glob> Of(EvaluatedProject project, IWorkspaceFiles files, string root)
    {
        var folder = WorkspacePath.Parent(project.Path);

        // Absent ones count too, so that adding or deleting one is a change.
        var ambient = WorkspacePath.Ancestry(folder)
            .SelectMany(parent => InEveryAncestor.Select(name => WorkspacePath.Combine(parent, name)));
        var read = project.AllEvaluations.SelectMany(FilesReadBy)
            .Select(file => WorkspacePath.From(root, file))
            .Where(IsElsewhere);
        var named = ambient.Concat(read).Distinct().Order(StringComparer.Ordinal).Select(path => new Glob("", path));

        var searches = project.AllEvaluations.SelectMany(evaluation => evaluation.Observed.Searches).Distinct()
            .Select(search => WorkspacePath.From(root, search))
            .Where(IsElsewhere)
            .Select(search =>
                new Glob(Glob.Escape(WorkspacePath.Name(search), except: "*?"), WorkspacePath.Parent(search)));

        // MSBuild's default items take in the folders of nested projects as well.
        var holdsProjects = files.Paths.Under(folder)
            .Any(path => IsProjectFile(path) && WorkspacePath.Parent(path) != folder);
        return [.. named, .. searches, .. holdsProjects ? [new Glob("**/*", folder)] : Array.Empty<Glob>()];

        // Another project's output comes and goes. The step's own key has it, and no change in git touches it.
        bool IsElsewhere(string path) =>
            !WorkspacePath.Escapes(path)
                && !WorkspacePath.Contains(folder, path)
                && !path.Split('/').Any(ProjectFiles.IsBuildFolder);
    }

    private static IEnumerable<string> FilesReadBy(Evaluation evaluation)
    {
        var lookedFor = evaluation.Observed.Probes.Keys
            .Where(path => Path.HasExtension(path) && !Directory.Exists(path) && !ProjectFiles.IsDotNet(path));
        return [.. evaluation.Observed.Files.Keys, .. evaluation.Sources, .. evaluation.Content, .. lookedFor];
    }

    private static bool IsProjectFile(string path) =>
        ProjectFiles.IsDotNet(path) || WorkspacePath.Name(path) is "project.json" or "package.json";
}
