using BoatTools.Processes;

namespace BoatTools.Executors.Commands;

/// <summary>Makes the programs of installed npm packages callable by name.</summary>
internal static class NodePath
{
    /// <summary>A copy of the environment with node_modules/.bin of the folder and of each parent in front of PATH.</summary>
    public static Dictionary<string, string> Extend(IReadOnlyDictionary<string, string> environment, string directory)
    {
        var folders = new List<string>();
        for (var folder = directory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            folders.Add(Path.Join(folder, "node_modules", ".bin"));
        }

        folders.Add(environment.GetValueOrDefault("PATH", ""));
        return new Dictionary<string, string>(environment, Variable.NameComparer) { ["PATH"] = string.Join(Path.PathSeparator, folders) };
    }
}
