using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>The files that a restore leaves for a project.</summary>
internal static class RestoreFiles
{
    public const string Assets = "project.assets.json";
    public const string Receipt = "project.nuget.cache";

    public static string[] NamesFor(Evaluation project)
    {
        var name = Path.GetFileName(project.File);
        return [Assets, Receipt, $"{name}.nuget.g.props", $"{name}.nuget.g.targets", $"{name}.nuget.dgspec.json"];
    }

    /// <summary>
    /// A hash of those that an evaluation depends on, with what other tools put beside them; empty before a restore.
    /// </summary>
    public static string StateOf(Evaluation project, FileHashes hashes)
    {
        var folder = project.Folders.Restore;
        if (folder.Length == 0 || hashes.Of(Path.Join(folder, Assets)) is not { Length: > 0 } assets)
        {
            return "";
        }

        var imports = Directory.GetFiles(folder, $"{Path.GetFileName(project.File)}.*")
            .Where(file => Path.GetExtension(file) is ".props" or ".targets");
        return Digest.Of([assets, .. imports.Order(StringComparer.Ordinal).Select(hashes.Of)]);
    }
}
