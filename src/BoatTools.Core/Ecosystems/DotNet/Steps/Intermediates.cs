using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>The files in <c>obj</c>, by whose times MSBuild decides what it can skip.</summary>
internal static class Intermediates
{
    // The earliest time that a package can hold.
    private static readonly DateTime LongAgo = new(1980, 1, 2, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// Makes MSBuild do a project's work again. An input may have changed without getting a newer time, and what
    /// MSBuild then wrongly skipped would be cached for good. Nothing is deleted, so a failed build leaves the last
    /// good one.
    /// </summary>
    public static void Outdate(ProjectNode node)
    {
        var project = node.Evaluation;
        foreach (var build in project.Frameworks.Where(build => Directory.Exists(build.IntermediateFolder)))
        {
            // Dependents go by the time of the reference assembly, which MSBuild replaces only when it differs.
            var nested = Fingerprints.Listed(build).Where(file => Fingerprints.IsIn(file, build.IntermediateFolder));
            var files = Directory.GetFiles(build.IntermediateFolder).Union(nested);
            Outdate(files.Where(file => file != build.Interface && !IsNuGets(file, project)));
        }

        OutdatePackage(node);
    }

    /// <summary>The same for packing, where MSBuild does not even know all that goes into the package.</summary>
    public static void OutdatePackage(ProjectNode project)
    {
        var evaluation = project.Evaluation;
        var written = FilesIn(evaluation.Folders.NuspecOutput, SearchOption.TopDirectoryOnly);
        Outdate(written.Where(file => Path.GetExtension(file) == ".nuspec"));
        if (evaluation.Kind.PacksAsTool)
        {
            var content = ProjectNode.Closure(project)
                .SelectMany(node => node.Evaluation.Content)
                .Select(Path.GetFileName)
                .ToHashSet();
            var published = evaluation.Frameworks
                .SelectMany(build => FilesIn(build.PublishFolder, SearchOption.AllDirectories));
            Outdate(published.Where(file => content.Contains(Path.GetFileName(file))));
        }
    }

    /// <summary>Whether a file is worked out again wherever it is missing, and is of no use elsewhere.</summary>
    public static bool IsOfThisMachine(string path, Evaluation project) =>
        IsNuGets(path, project)
            || path.EndsWith(".assets.cache", StringComparison.Ordinal)
            || path.EndsWith(".nuspec", StringComparison.Ordinal);

    private static bool IsNuGets(string path, Evaluation project) =>
        RestoreFiles.NamesFor(project).Contains(Path.GetFileName(path));

    private static string[] FilesIn(string folder, SearchOption depth) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, "*", depth) : [];

    private static void Outdate(IEnumerable<string> files)
    {
        foreach (var file in files.Where(file => FileStamp.Of(file).Kind == FileKind.File))
        {
            File.SetLastWriteTimeUtc(file, LongAgo);
        }
    }
}
