namespace BoatTools.DotNet;

/// <summary>Recognizes .NET project files and what MSBuild writes beside them.</summary>
internal static class ProjectFiles
{
    public static bool IsDotNet(string path) =>
        path.EndsWith("proj", StringComparison.Ordinal)
        && Path.GetExtension(path) is ".csproj" or ".fsproj" or ".vbproj";

    public static bool IsSolution(string path) => Path.GetExtension(path.AsSpan()) is ".sln" or ".slnx";

    public static bool IsSolutionOrFilter(string path) =>
        IsSolution(path) || path.EndsWith(".slnf", StringComparison.Ordinal);

    public static bool IsBuildFolder(string name) => name is "bin" or "obj" or "TestResults";
}
