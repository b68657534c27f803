using System.Xml.Linq;
using BoatTools.Files;

namespace BoatTools.Workspaces.DotNet;

/// <summary>
/// A project file with its imports, evaluated far enough to know its references, files and outputs. Starting MSBuild
/// would cost seconds on every run. Whatever stands under a condition that cannot be decided is kept.
/// </summary>
internal sealed class MSBuildProject
{
    private static readonly string Undecided = $"'{MSBuildProperties.Unknown}' == ''";

    private readonly MSBuildFiles _files;
    private readonly List<(XElement Element, string File, string?[] Conditions)> _pending = [];

    public MSBuildProject(string path, MSBuildFiles files, bool hasSolution)
    {
        (Path, _files) = (path, files);
        Properties = new MSBuildProperties((start, name) => files.FindAbove(files.Resolve(Folder, start), name) is { } found ? files.FullPath(found) : null);
        Properties.Set("MSBuildProjectDirectory", files.FullPath(Folder));
        Properties.Set("MSBuildProjectFullPath", files.FullPath(path));
        Properties.Set("MSBuildProjectFile", WorkspacePath.Name(path));
        Properties.Set("MSBuildProjectName", Name);
        Properties.Set("MSBuildProjectExtension", System.IO.Path.GetExtension(path));
        if (hasSolution)
        {
            Properties.Set("SolutionDir", files.Workspace.Root + "/");
        }

        Import(files.FindAbove(Folder, "Directory.Build.props"), certainly: true);
        Import(files.FindAbove(Folder, "Directory.Packages.props"), certainly: true);
        Properties.Set("ProjectDir", files.FullPath(Folder) + "/");
        Import(path, certainly: true);
        Import($"{path}.user", certainly: true);
        Import(files.FindAbove(Folder, "Directory.Build.targets"), certainly: true);

        // As in MSBuild, items see the final value of every property.
        _pending.ForEach(item => AddItem(item.Element, item.File, item.Conditions));
    }

    public string Path { get; }

    public string Folder => WorkspacePath.Parent(Path);

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public MSBuildProperties Properties { get; }

    /// <summary>The project file and every file that it imports or would import if it existed.</summary>
    public HashSet<string> Imports { get; } = [];

    public List<string> Sdks { get; } = [];

    public List<Item> Items { get; } = [];

    public bool UsesSdk(string name) => Sdks.Exists(sdk => sdk.Contains(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<Item> ItemsOf(params string[] types) => Items.Where(item => types.Contains(item.Type, StringComparer.OrdinalIgnoreCase));

    public bool UsesPackage(params string[] names) =>
        ItemsOf("PackageReference", "GlobalPackageReference").Any(item => names.Contains(item.Value, StringComparer.OrdinalIgnoreCase));

    private void Import(string? path, bool certainly)
    {
        if (path is not null && Imports.Add(path) && _files.Exists(path) && _files.Load(path) is { } root)
        {
            Sdks.Add((string?)root.Attribute("Sdk") ?? "");
            Read(root, path, certainly, [certainly ? null : Undecided]);
        }
    }

    private void Read(XElement parent, string file, bool certainly, string?[] conditions)
    {
        foreach (var element in parent.Elements())
        {
            var condition = (string?)element.Attribute("Condition");
            if (element.Name.LocalName == "ItemGroup")
            {
                _pending.AddRange(element.Elements().Select(item => (item, file, (string?[])[.. conditions, condition, (string?)item.Attribute("Condition")])));
            }
            else if (element.Name.LocalName != "Target" && Decide(condition, file) is var holds and not false)
            {
                ReadElement(element, file, certainly && holds == true, conditions);
            }
        }
    }

    private void ReadElement(XElement element, string file, bool certainly, string?[] conditions)
    {
        switch (element.Name.LocalName)
        {
            case var name when element.Parent!.Name.LocalName == "PropertyGroup":
                Properties.Assign(name, element.Value, certainly);
                break;
            case "Sdk":
                Sdks.Add((string?)element.Attribute("Name") ?? "");
                break;
            case "Import" when element.Attribute("Sdk") is { } sdk:
                Sdks.Add(sdk.Value);
                break;
            case "Import":
                var paths = Values((string?)element.Attribute("Project")).Where(path => !path.Contains(MSBuildProperties.Unknown));
                paths.SelectMany(path => _files.Match(_files.Resolve(WorkspacePath.Parent(file), path))).ToList().ForEach(path => Import(path, certainly));
                break;
            case "Choose":
                Choose(element, file, certainly, conditions);
                break;
            case "PropertyGroup" or "ImportGroup":
                Read(element, file, certainly, conditions);
                break;
        }
    }

    private void Choose(XElement choose, string file, bool certainly, string?[] conditions)
    {
        foreach (var branch in choose.Elements())
        {
            var holds = Decide((string?)branch.Attribute("Condition"), file);
            if (holds != false)
            {
                Read(branch, file, certainly &= holds == true, [.. conditions, certainly ? null : Undecided]);
            }

            if (holds == true)
            {
                return;
            }
        }
    }

    private void AddItem(XElement element, string file, string?[] conditions)
    {
        var holds = conditions.Aggregate((bool?)true, (all, condition) => all & Decide(condition, file));
        if (holds == false)
        {
            return;
        }

        var type = element.Name.LocalName;
        var excluded = Values((string?)element.Attribute("Exclude")).ConvertAll(value => MSBuildFiles.ToGlob(_files.Resolve(Folder, value)));
        Items.AddRange(Values((string?)element.Attribute("Include")).Select(value => new Item(type, value, Metadata("Version") ?? Metadata("VersionOverride")) { Excluded = excluded }));
        Items.AddRange(Values(Metadata("HintPath")).Select(value => new Item("HintPath", value, null)));
        if (holds == true && (string?)element.Attribute("Remove") is { } remove && Properties.Expand(remove).Count == 1)
        {
            var removed = Values(remove).ConvertAll(value => MSBuildFiles.ToGlob(_files.Resolve(Folder, value)));
            Items.FindAll(item => item.Type == type).ForEach(item => item.Excluded = [.. item.Excluded, .. removed]);
        }

        string? Metadata(string name) => (string?)element.Attribute(name) ?? element.Elements().FirstOrDefault(child => child.Name.LocalName == name)?.Value;
    }

    private List<string> Values(string? text) =>
        text is null ? [] : [.. Properties.Expand(text).SelectMany(value => value.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)).Distinct()];

    // Every element's condition comes first, so this is also where the current file is made known.
    private bool? Decide(string? condition, string file)
    {
        var folder = WorkspacePath.Parent(file);
        Properties.Set("MSBuildThisFileDirectory", _files.FullPath(folder).TrimEnd('/', '\\') + "/");
        Properties.Set("MSBuildThisFile", WorkspacePath.Name(file));
        Properties.Set("MSBuildThisFileName", System.IO.Path.GetFileNameWithoutExtension(file));
        return MSBuildCondition.Decide(condition, Properties, path => _files.Exists(_files.Resolve(folder, path)));
    }

    /// <summary>One possible value of an item's <c>Include</c>.</summary>
    public sealed record Item(string Type, string Value, string? Version)
    {
        /// <summary>What <c>Exclude</c> and a later <c>Remove</c> take from it.</summary>
        public List<Glob> Excluded { get; set; } = [];
    }
}
