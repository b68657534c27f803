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

    /// <summary>
    /// The package of <c>package:name</c>: an installed one, a folder, or one of the workspace's own.
    /// </summary>
    public static NodePackage? Of(string name, Workspace workspace)
    {
        if (name.Split(':', 2) is not [{ Length: > 0 } package, _])
        {
            return null;
        }

        var folder = FolderOf(package, workspace.Files);
        return folder is null ? null : new NodePackage(workspace.Files, package, folder);
    }

    /// <summary>Its version and, for one of the workspace's own, its files.</summary>
    public string Fingerprint()
    {
        var contents = files.Paths.Under(RealFolder()).Select(path => $"{path} {Digest.Of(files.ReadBytes(path))}");
        var version = Read(Manifest)?["version"]?.ToText() ?? "";
        return Digest.Of(contents.Prepend(version));
    }

    public IEnumerable<string> Names(string[] kinds) => Entries(kinds).Select(entry => $"{package}:{entry.Name}");

    /// <summary>
    /// The schema of <c>package:name</c>, which is empty where it cannot be read; null when the package has no such
    /// thing.
    /// </summary>
    public JObject? Schema(string[] kinds, string name)
    {
        var wanted = name.Split(':', 2)[1];
        var entry = Entries(kinds).FirstOrDefault(candidate => IsNamed(candidate, wanted));
        if (entry is null)
        {
            return null;
        }

        if (entry.Value is not JObject json || json["schema"] is not { } file)
        {
            return [];
        }

        var listFolder = WorkspacePath.Parent(json.Origin()!.Source);
        return Read(WorkspacePath.Combine(listFolder, file.ToText())) ?? [];
    }

    /// <summary>Whether Angular's CLI can run what the package lists under the second of the two words.</summary>
    public bool ServesAngular(string[] kinds) => Read(Manifest)?[kinds[1]] is not null;

    private static string? FolderOf(string package, IWorkspaceFiles files)
    {
        if (package.StartsWith('.'))
        {
            return WorkspacePath.Normalize(package);
        }

        if (files.Exists($"node_modules/{package}/package.json"))
        {
            return $"node_modules/{package}";
        }

        var manifest = files.Named("package.json").FirstOrDefault(path => NameIn(path) == package);
        return manifest is null ? null : WorkspacePath.Parent(manifest);

        string? NameIn(string path) => JsonParser.ReadObject(files, path, new Faults())?["name"]?.ToText();
    }

    private static bool IsNamed(JProperty entry, string name) =>
        entry.Name == name || (entry.Value as JObject).Texts("aliases", new Faults()).Contains(name);

    private string RealFolder()
    {
        var place = new DirectoryInfo(Path.Join(files.Root, folder));
        var target = place.LinkTarget is null ? null : place.ResolveLinkTarget(returnFinalTarget: true);
        return target is null ? folder : WorkspacePath.From(files.Root, target.FullName);
    }

    private IEnumerable<JProperty> Entries(string[] kinds)
    {
        var listFiles = kinds.Select(kind => Read(Manifest)?[kind]?.ToText()).OfType<string>().Distinct();
        var lists = listFiles.Select(file => Read(WorkspacePath.Combine(folder, file)));
        return lists.SelectMany(list => kinds.SelectMany(kind => (list?[kind] as JObject).Entries()));
    }

    private JObject? Read(string path) => JsonParser.ReadObject(files, path, new Faults());
}
