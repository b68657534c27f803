using System.Collections.Concurrent;
using Microsoft.Build.Evaluation;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Who wrote a file.</summary>
internal enum Author
{
    Workspace,
    Package,
    Restore,
    Sdk,
}

/// <summary>A project's evaluations, with the files that they are made of.</summary>
internal sealed class LoadedProject
{
    private readonly ConcurrentDictionary<string, SourceText> _texts;
    private readonly Dictionary<string, Author> _authors = [];

    /// <param name="sdk">The SDK.</param>
    /// <param name="evaluations">The project itself, then its inner builds.</param>
    /// <param name="texts">The files that have been looked into, for all projects to share.</param>
    public LoadedProject(Sdk sdk, List<Project> evaluations, ConcurrentDictionary<string, SourceText> texts)
    {
        Sdk = sdk;
        All = evaluations;
        _texts = texts;
        RestoreFolder = Outer.PathOf("MSBuildProjectExtensionsPath");
        var packageFolders = evaluations.SelectMany(project => project.List("NuGetPackageFolders"));
        PackageRoots = [.. packageFolders.Select(Outer.Resolve).Distinct()];
        var imports = evaluations.SelectMany(project => project.Imports)
            .Select(import => import.ImportedProject.FullPath);
        Files = [.. imports.Prepend(Outer.FullPath).Distinct()];
    }

    public Sdk Sdk { get; }

    public IReadOnlyList<Project> All { get; }

    public Project Outer => All[0];

    /// <summary>The evaluations that compile: the inner builds, or else the project itself.</summary>
    public IReadOnlyList<Project> Builds => All.Count > 1 ? [.. All.Skip(1)] : All;

    public string RestoreFolder { get; }

    public IReadOnlyList<string> PackageRoots { get; }

    /// <summary>The project file and all that it imports.</summary>
    public IReadOnlyList<string> Files { get; }

    public SourceText TextOf(string file) =>
        _texts.GetOrAdd(file, _ => new SourceText(File.ReadAllText(file), AuthorOf(file) == Author.Sdk));

    public Author AuthorOf(string path)
    {
        if (!_authors.TryGetValue(path, out var author))
        {
            author = _authors[path] = Classify(path);
        }

        return author;
    }

    public bool IsWrittenByWorkspace(ProjectProperty? property) =>
        property?.Xml is { } element && AuthorOf(element.ContainingProject.FullPath) == Author.Workspace;

    public bool IsWrittenByWorkspace(ProjectItem item) =>
        AuthorOf(item.Xml.ContainingProject.FullPath) == Author.Workspace;

    private Author Classify(string path)
    {
        if (Paths.IsIn(path, Sdk.Installation))
        {
            return Author.Sdk;
        }

        if (PackageRoots.Any(root => Paths.IsIn(path, root)) || IsInUnpackedPackage(path))
        {
            return Author.Package;
        }

        var name = Path.GetFileName(path);
        var isNuGets = name == "project.assets.json"
            || name.StartsWith($"{Path.GetFileName(Outer.FullPath)}.nuget.", StringComparison.Ordinal);
        return isNuGets && Paths.Parent(path) == RestoreFolder ? Author.Restore : Author.Workspace;
    }

    // A project SDK from NuGet is imported before any restore has named the folder of packages.
    private static bool IsInUnpackedPackage(string path) =>
        Path.GetExtension(path) is ".props" or ".targets"
        && Paths.Upwards(Paths.Parent(path)).Any(folder => File.Exists(Path.Join(folder, ".nupkg.metadata")));
}
