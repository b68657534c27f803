using Microsoft.Build.Evaluation;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Typed reads of a project's properties.</summary>
internal static class ProjectValues
{
    public static bool? Switch(this Project project, string name) =>
        bool.TryParse(project.GetPropertyValue(name), out var on) ? on : null;

    public static string[] List(this Project project, string name) => Split(project.GetPropertyValue(name));

    public static string[] Split(string list) =>
        list.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The full path that a property names; empty when it is not set.</summary>
    public static string PathOf(this Project project, string name) => project.Resolve(project.GetPropertyValue(name));

    public static string Resolve(this Project project, string path) =>
        Paths.MayBePath(path.Trim()) ? Paths.Full(path, project.DirectoryPath) : "";
}
