using BoatTools.Files;
using BoatTools.Planning;

namespace BoatTools.Caching;

/// <summary>
/// The folders in <c>.boat/jobs</c>, one for each job, which the CI service carries from machine to machine. A job
/// reads them all, and writes to its own.
/// </summary>
internal sealed class JobFolders(string root, PlannedJob job, IBoatLog log) : IEntrySource
{
    /// <summary>From the workspace root.</summary>
    public const string All = $"{StateFolder.Name}/{Inside}";

    private const string Inside = "jobs";

    private readonly Lazy<ILookup<string, string>> _arrived = new(() => Folders(root)
        .SelectMany(folder => Directory.GetFiles(folder, $"*{LocalStore.Extension}"))
        .ToLookup(file => Path.GetFileName(file)));

    /// <summary>What jobs have left is of no use to those of a new cut.</summary>
    public static void Clear(string root) =>
        Array.ForEach(Folders(root), folder => Patiently.DeleteFolder(folder, recursive: true));

    public string PathOf(string id, string name) => Path.Join(root, All, id, name);

    public void Write(string name, Action<Stream> write) => StateFolder.Write(root, $"{Inside}/{job.Id}", name, write);

    /// <summary>Passes an entry on to later jobs, unless an earlier one does.</summary>
    public void Keep(string key, string entry)
    {
        var name = key + LocalStore.Extension;
        if (!job.Gathers && !_arrived.Value.Contains(name))
        {
            using var source = File.OpenRead(entry);
            Write(name, source.CopyTo);
        }
    }

    public Task<bool> DownloadAsync(string key, StagedFile destination, long limit)
    {
        var file = _arrived.Value[key + LocalStore.Extension].FirstOrDefault();
        if (file is not null)
        {
            File.Copy(file, destination.Path);
        }

        return Task.FromResult(file is not null);
    }

    public void Warn(string problem) => log.Warning($"A job's folder in {All} {problem}");

    private static string[] Folders(string root) =>
        Directory.Exists(Path.Join(root, All)) ? Directory.GetDirectories(Path.Join(root, All)) : [];
}
