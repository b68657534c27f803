using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>An npm package, as far as it lists executors and generators.</summary>
internal sealed class NodePackage(IWorkspaceFiles files, string package, string folder)
{
    /// <summary>Nx's word and Angular's.</summary>
    public static readonly string[] Executors = ["executors", "builders"];

    /// <inheritdoc cref="Executors"/>
    public static readonly string[] Generators = ["generators", "schematics"];

    private string Manifest => WorkspacePath.Combine(folder, "package.json");

    /// <summary>The package of <c>package:name</c>: an installed one, a folder, or one of the workspace's own.</summary>
    public static NodePackage? Of(string name, Workspace workspace)
    {
        if (name.Split(':', 2) is not [{ Length: > 0 } package, _])
        {
            return null;
        }

        var files = workspace.Files;
        var folder = package.StartsWith('.') ? WorkspacePath.Normalize(package)
            : files.Exists($"node_modules/{package}/package.json") ? $"node_modules/{package}"
            : files.Named("package.json").Where(path => JsonParser.ReadObject(files, path, new Faults())?["name"]?.ToText() == package).Select(WorkspacePath.Parent).FirstOrDefault();
        return folder is null ? null : new NodePackage(files, package, folder);
    }

    /// <summary>Its version and, for one of the workspace's own, its files.</summary>
    public string Fingerprint()
    {
        var place = new DirectoryInfo(Path.Join(files.Root, folder)) is { LinkTarget: not null } link ? WorkspacePath.From(files.Root, link.ResolveLinkTarget(returnFinalTarget: true)!.FullName) : folder;
        return Digest.Of(files.Paths.Under(place).Select(path => $"{path} {Digest.Of(files.ReadBytes(path))}").Prepend(Read(Manifest)?["version"]?.ToText() ?? ""));
    }

    public IEnumerable<string> Names(string[] kinds) => Entries(kinds).Select(entry => $"{package}:{entry.Name}");

    /// <summary>The schema of <c>package:name</c>, which is empty where it cannot be read; null when the package has no such thing.</summary>
    public JObject? Schema(string[] kinds, string name)
    {
        var wanted = name.Split(':', 2)[1];
        var entry = Entries(kinds).FirstOrDefault(entry => entry.Name == wanted || (entry.Value as JObject).Texts("aliases", new Faults()).Contains(wanted));
        return entry is null ? null
            : (entry.Value as JObject)?["schema"] is { } file ? Read(WorkspacePath.Combine(WorkspacePath.Parent(entry.Value.Origin()!.Source), file.ToText())) ?? []
            : [];
    }

    /// <summary>Whether Angular's CLI can run what the package lists under the second of the two words.</summary>
    public bool ServesAngular(string[] kinds) => Read(Manifest)?[kinds[1]] is not null;

    private IEnumerable<JProperty> Entries(string[] kinds) => kinds.Select(kind => Read(Manifest)?[kind]?.ToText()).OfType<string>().Distinct()
        .Select(list => Read(WorkspacePath.Combine(folder, list))).SelectMany(list => kinds.SelectMany(kind => (list?[kind] as JObject).Entries()));

    private JObject? Read(string path) => JsonParser.ReadObject(files, path, new Faults());
}
