using BoatTools.Processes;

namespace BoatTools.Files;

/// <summary>What the files and folders of one ecosystem, or of several together, look like.</summary>
internal sealed record FileConventions
{
    public static FileConventions None { get; } = new();

    /// <summary>The names of folders that hold installed packages, which are never a project's own files.</summary>
    public string[] PackageFolders { get; init; } = [];

    /// <summary>Where installed packages put their programs, from a command's folder or any above it.</summary>
    public string[] ProgramFolders { get; init; } = [];

    /// <summary>Tells by its name or path whether a file defines a project.</summary>
    public Func<string, bool> IsProjectFile { get; init; } = _ => false;

    /// <summary>
    /// Tells by its name, and the names of what lies beside it, whether a folder holds only what a build has made.
    /// </summary>
    public Func<string, Func<IEnumerable<string>>, bool> IsBuildFolder { get; init; } = (_, _) => false;

    /// <summary>Tells by its full path whether a folder looks like the top of a workspace.</summary>
    public Func<string, bool> MarksRoot { get; init; } = _ => false;

    /// <summary>Gets the files at the root that any target may depend on.</summary>
    public Func<IWorkspaceFiles, IEnumerable<string>> SharedInputs { get; init; } = _ => [];

    public bool IsPackageFolder(string path) => Array.IndexOf(PackageFolders, WorkspacePath.Name(path)) >= 0;

    public FileConventions And(FileConventions other) => new()
    {
        PackageFolders = [.. PackageFolders, .. other.PackageFolders],
        ProgramFolders = [.. ProgramFolders, .. other.ProgramFolders],
        IsProjectFile = path => IsProjectFile(path) || other.IsProjectFile(path),
        IsBuildFolder = (name, siblings) => IsBuildFolder(name, siblings) || other.IsBuildFolder(name, siblings),
        MarksRoot = folder => MarksRoot(folder) || other.MarksRoot(folder),
        SharedInputs = files => SharedInputs(files).Concat(other.SharedInputs(files)),
    };

    /// <summary>
    /// A copy of the environment in which a command in this folder finds the packages' programs first.
    /// </summary>
    public Dictionary<string, string> WithPrograms(IReadOnlyDictionary<string, string> environment, string directory)
    {
        var places = new List<string>();
        for (var folder = directory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            foreach (var programs in ProgramFolders)
            {
                places.Add(Path.Join(folder, programs));
            }
        }

        places.Add(environment.GetValueOrDefault("PATH", ""));
        return new Dictionary<string, string>(environment, Variable.NameComparer)
        {
            ["PATH"] = string.Join(Path.PathSeparator, places),
        };
    }
}
