using BoatTools.DotNet.MSBuild;
using BoatTools.Files;

namespace BoatTools.DotNet.Projects;

/// <summary>A temporary copy of the files that MSBuild reads, for a workspace that exists only in memory.</summary>
internal sealed class MirroredFiles : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("boat-projects-");

    public MirroredFiles(IWorkspaceFiles files)
    {
        MSBuild = new MSBuildTool(_folder.FullName);
        var mirrored = files.Paths.Where(path => Matters(path) || Path.GetExtension(path) is ".json" or ".config");
        foreach (var path in mirrored)
        {
            Directory.CreateDirectory(Path.Join(_folder.FullName, WorkspacePath.Parent(path)));
            File.WriteAllBytes(Path.Join(_folder.FullName, path), files.ReadBytes(path) ?? []);
        }
    }

    public MSBuildTool MSBuild { get; }

    /// <summary>Whether a change to this file can change which projects, targets and references there are.</summary>
    public static bool Matters(string path) =>
        Path.GetExtension(path) is ".props" or ".targets" or ".projitems" or ".rsp" or ".txt"
        || path.EndsWith("proj", StringComparison.Ordinal)
        || ProjectFiles.IsSolutionOrFilter(path)
        || WorkspacePath.Name(path) is "global.json" or "VERSION" or "version";

    public void Dispose()
    {
        MSBuild.EndRun();
        _folder.Delete(recursive: true);
    }
}
