using BoatTools.Files;

namespace BoatTools.DotNet.MSBuild;

/// <summary>
/// The worker's program, which the engine carries as resources and unpacks into the workspace's state.
/// </summary>
internal static class WorkerFiles
{
    private const string ResourcePrefix = "Worker/";
    private const string Program = "BoatTools.MSBuild.dll";

    /// <summary>Changes with the engine, and so with the worker inside it.</summary>
    public static string Version { get; } = typeof(WorkerFiles).Module.ModuleVersionId.ToString("N");

    /// <summary>Returns the full path of the assembly to run.</summary>
    public static string Unpack(string root)
    {
        var inside = Path.Join(KeptFiles.Folder, $"worker-{Version}");
        var folder = Path.Join(root, StateFolder.Name, inside);
        var assembly = typeof(WorkerFiles).Assembly;
        var resources = assembly.GetManifestResourceNames();
        foreach (var resource in resources.Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)))
        {
            var name = resource[ResourcePrefix.Length..];
            using var content = assembly.GetManifestResourceStream(resource) ?? Stream.Null;
            if (FileStamp.Of(Path.Join(folder, name)).Size != content.Length)
            {
                StateFolder.Write(root, inside, name, content.CopyTo);
            }
        }

        return Path.Join(folder, Program);
    }
}
