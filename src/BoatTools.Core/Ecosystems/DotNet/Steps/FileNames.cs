using BoatTools.Workspaces;

namespace BoatTools.DotNet.Steps;

/// <summary>Names a project's files in a folder that all projects share.</summary>
internal static class FileNames
{
    /// <summary>The project file's name. Where two have the same, their path, with dots.</summary>
    public static string Of(TargetDefinition target, ProjectNode project) =>
        Of(target.Project.Name.Contains('/') ? target.Project.Name : Path.GetFileNameWithoutExtension(project.Variant.File));

    private static string Of(string name) => name.Replace('/', '.');
}
