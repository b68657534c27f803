using System.Text.RegularExpressions;
using BoatTools.Files;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Finds the projects that are Nuke builds, and adds BoatTools to them.</summary>
internal sealed class NukeSetup(Tree tree, string version)
{
    private const string Package = "BoatTools.Nuke";
    private const string NukeReference = @"Include=.(Nuke\.Common|BoatTools\.Nuke)\b";
    private const string BuildClass = @"(?m)^(?<indent>[ \t]*)[\w ]*\bclass\s+\w+\s*:\s*NukeBuild\b";

    public List<string> FindBuilds() => FilesIn(WorkspacePath.Root, ".csproj").FindAll(IsBuild);

    public void AddTo(string project)
    {
        if (!Mentions(project, Package))
        {
            AddPackage(project);
        }

        var sources = FilesIn(WorkspacePath.Parent(project), ".cs");
        if (!sources.Exists(file => Mentions(file, "BoatTargets")))
        {
            sources.ForEach(AddToBuildClass);
        }
    }

    private bool IsBuild(string project) => Regex.IsMatch(Text(project), NukeReference) && Mentions(project, ">Exe<");

    private void AddPackage(string project)
    {
        var versioned = new Dictionary<string, string> { ["Version"] = version };
        var central = WorkspacePath.Ancestry(WorkspacePath.Parent(project))
            .Select(folder => WorkspacePath.Combine(folder, "Directory.Packages.props"))
            .FirstOrDefault(tree.Exists);
        if (central is not null && Mentions(central, "Nuke.Common"))
        {
            tree.EditProject(project, file => file.AddItem("PackageReference", Package));
            tree.EditProject(central, file => file.AddItem("PackageVersion", Package, versioned));
        }
        else
        {
            tree.EditProject(project, file => file.AddItem("PackageReference", Package, versioned));
        }
    }

    private void AddToBuildClass(string file)
    {
        var build = Regex.Match(Text(file), BuildClass);
        if (!build.Success)
        {
            return;
        }

        tree.Edit(file, text => text
            .Insert(Regex.Match(text.Text, "(?m)^using ").Index, $"using {Package};{text.NewLine}")
            .Insert(build.Index, $"{build.Groups["indent"]}[BoatTargets]{text.NewLine}")
            .Insert(build.Index + build.Length, ", IBoatWorkspace"));
    }

    private List<string> FilesIn(string folder, string extension) =>
        [.. tree.Visit(folder).Where(file => file.EndsWith(extension, StringComparison.Ordinal))];

    private bool Mentions(string file, string text) => Text(file).Contains(text, StringComparison.Ordinal);

    private string Text(string file) => TextFile.TryDecode(tree.ReadBytes(file) ?? [])?.Text ?? "";
}
