using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Executors.DotNet;

/// <summary>What one dotnet command works on: a file, with the global properties that it is evaluated with.</summary>
internal sealed record DotNetProject(string File, IReadOnlyList<string> Properties, string? Runtime)
{
    public static DotNetProject For(Workspace workspace, Step step, DotNetOptions options)
    {
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (options is MSBuildOptions msbuild)
        {
            // Projects that use $(SolutionDir) would find it empty when they are built one by one.
            if (Directory.EnumerateFiles(workspace.Root, "*.sln?").Any())
            {
                properties["SolutionDir"] = workspace.Root + "/";
            }

            if (ConfigurationOf(step) is { } configuration)
            {
                properties["Configuration"] = configuration;
            }

            msbuild.Properties.ToList().ForEach(property => properties[property.Key] = property.Value);
        }

        var file = options.ProjectFile is null ? Find(workspace, step.Target!.Project) : Path.GetFullPath(options.ProjectFile, workspace.Root);
        return new DotNetProject(file, [.. properties.Select(property => $"-p:{property.Key}={Escape(property.Value)}")], (options as FrameworkOptions)?.Runtime);
    }

    public static string? ConfigurationOf(Step step) => step.Options["configuration"]?.ToText() ?? step.Configuration;

    /// <summary>Makes MSBuild take a value as plain text.</summary>
    public static string Escape(string value) => string.Concat(value.Select(c => "%$@;,*?'\"".Contains(c) ? $"%{(int)c:X2}" : $"{c}"));

    private static string Find(Workspace workspace, Project project)
    {
        var folder = Path.Join(workspace.Root, project.Root);
        var files = Directory.GetFiles(folder, "*.*proj") is { Length: > 0 } projects ? projects : Directory.GetFiles(folder, "*.sln?");
        return files.Length == 1 ? Path.GetFullPath(files[0])
            : throw new BoatException($"The folder {project.Root} has {(files.Length == 0 ? "no" : "more than one")} project file. Set the option 'projectFile'.");
    }
}
