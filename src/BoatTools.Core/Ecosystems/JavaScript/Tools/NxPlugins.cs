using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.JavaScript.Imports;
using BoatTools.Json;
using BoatTools.Processes;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>
/// Asks the installed Nx for the targets and edges that its plugins infer, and keeps the answer until its inputs
/// change.
/// </summary>
internal sealed class NxPlugins(IWorkspaceFiles files, ReadOptions options)
{
    private const string Folder = "nx-targets";

    private static readonly string[] SourceExtensions =
    [
        ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".vue", ".cs", ".fs", ".java", ".css", ".scss", ".html",
        ".md", ".png", ".jpg", ".svg",
    ];

    /// <summary>
    /// The graph as Nx sees it: its <c>nodes</c> and their <c>dependencies</c>, by name. Null, with a warning, where it
    /// cannot tell.
    /// </summary>
    public JObject? Projects(JArray plugins, Faults faults)
    {
        var node = new NodeTools(files, () => new(options.Environment, Variable.NameComparer));
        if (node.Nx is not { } nx)
        {
            return Without("Nx is not installed in the workspace");
        }

        var answer = $"{StateFolder.Name}/{Folder}/{Key(plugins)}.json";
        if (Read(answer) is { } kept)
        {
            return kept;
        }

        if (options.IsEarly)
        {
            throw new OperationCanceledException();
        }

        if ((node.Missing ?? Ask(nx, answer)) is { } failure)
        {
            return Without(failure);
        }

        return Read(answer) ?? Without("Nx's answer cannot be read");

        JObject? Without(string why)
        {
            faults.Warn(plugins.Origin(), $"The targets that Nx's plugins infer are left out, because {why}.");
            return null;
        }
    }

    private JObject? Read(string answer) =>
        JsonParser.ReadObject(files, answer, new Faults())?.SelectToken("graph") as JObject;

    private string Key(JArray plugins)
    {
        var pluginFolders = plugins.Select(NameOf)
            .Where(name => name.StartsWith('.'))
            .Select(name => WorkspacePath.Parent(WorkspacePath.Normalize(name)))
            .ToList();
        var read = files.Paths.Where(path => MayBeRead(path, pluginFolders)).Append("node_modules/nx/package.json");
        var hashes = new FileHashes(files.Root);
        return Digest.Of(files.Paths.Append(Imports()).Concat(read.Select(HashOf)));

        string HashOf(string path)
        {
            var stamp = FileStamp.Of(Path.Join(files.Root, path));
            return stamp.Kind == FileKind.File ? hashes.Of(path, stamp) : "";
        }
    }

    private static string NameOf(JToken plugin) => (plugin is JObject json ? json["plugin"] : plugin)?.ToText() ?? "";

    // Plugins look at which files there are, and into configuration. Editing plain source code does not concern them,
    // unless it is their own.
    private static bool MayBeRead(string path, List<string> pluginFolders) =>
        !SourceExtensions.Contains(Path.GetExtension(path))
        || WorkspacePath.Name(path).Contains("conf", StringComparison.OrdinalIgnoreCase)
        || WorkspacePath.Name(path).StartsWith('.')
        || path.Contains("plugin", StringComparison.OrdinalIgnoreCase)
        || pluginFolders.Exists(folder => WorkspacePath.Contains(folder, path));

    // Nx's edges include those from imports, so an edit that changes what a folder imports does concern its answer.
    private string Imports()
    {
        var reportedElsewhere = new Faults();
        var nxJson = NxJson.Read(files, reportedElsewhere);
        return ImportSwitch.ReadsSources(files, nxJson, reportedElsewhere) ? SourceFiles.Fingerprint(files) : "";
    }

    private string? Ask(NodeTools.Cli nx, string answer)
    {
        var folder = StateFolder.Create(files.Root, Folder);
        var fresh = Path.Join(StateFolder.Create(files.Root, StagedFile.Folder), $"{Guid.NewGuid():N}.json");
        var environment = NodeTools.Quiet(options.Environment);
        var command = Command.For("node", [nx.Script, "graph", $"--file={fresh}"], files.Root, environment);
        var result = ProcessGroup.Read(command);
        if (result.ExitCode != 0 || !File.Exists(fresh))
        {
            return $"Nx failed: {(result.Output + result.Error).Trim()}";
        }

        Array.ForEach(Directory.GetFiles(folder), Patiently.Delete);
        Patiently.Move(fresh, Path.Join(files.Root, answer), overwrite: true);
        return null;
    }
}
