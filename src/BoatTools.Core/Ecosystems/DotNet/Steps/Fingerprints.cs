using System.Collections.Concurrent;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>Hashes of a built project, as those who use it see it. Both take in all that it refers to.</summary>
internal sealed class Fingerprints(MSBuildTool msbuild)
{
    private readonly ConcurrentDictionary<ProjectNode, Known> _known = new();

    /// <summary>The files that MSBuild's last build of this framework wrote, by their full paths.</summary>
    public static string[] Listed(FrameworkBuild build) =>
        File.Exists(build.FileList)
            ? [.. File.ReadLines(build.FileList).Where(Path.IsPathRooted).Select(Path.GetFullPath)]
            : [];

    public static bool IsIn(string path, string folder) =>
        path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>
    /// For each reference of a project: what the project compiles against, and which files it copies. It stays the
    /// same when only method bodies change, unless the project has another use for the assembly.
    /// </summary>
    public IEnumerable<(ProjectNode Reference, string Hash)> Interfaces(ProjectNode project)
    {
        var views = Views(project, includesItself: false);
        return project.References.Select(reference =>
            (reference.Node, reference.Link.IsPlain ? views[reference.Node].Interface : views[reference.Node].Whole));
    }

    /// <summary>For each reference of a project: all of its outputs.</summary>
    public IEnumerable<(ProjectNode Reference, string Hash)> Wholes(ProjectNode project)
    {
        var views = Views(project, includesItself: false);
        return project.References.Select(reference => (reference.Node, views[reference.Node].Whole));
    }

    /// <summary>All outputs of the project itself, as they are now.</summary>
    public string Whole(ProjectNode project)
    {
        _known.TryRemove(project, out _);
        return Views(project, includesItself: true)[project].Whole;
    }

    // MSBuild copies the libraries beside a reference that its code turns out to use.
    private static IEnumerable<string> LibrariesUsedBy(string assembly)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(assembly));
            var metadata = image.GetMetadataReader();
            var names = metadata.AssemblyReferences
                .Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name));
            return [.. names.Where(name => File.Exists(Path.Join(Path.GetDirectoryName(assembly), $"{name}.dll")))];
        }
        catch (Exception error) when (error is IOException or BadImageFormatException or InvalidOperationException)
        {
            return [];
        }
    }

    private Dictionary<ProjectNode, View> Views(ProjectNode project, bool includesItself)
    {
        var views = new Dictionary<ProjectNode, View>();
        foreach (var node in ProjectNode.Closure(project).Where(node => includesItself || node != project))
        {
            var own = Own(node);
            var references = node.References.Select(reference => views.GetValueOrDefault(reference.Node))
                .OfType<View>()
                .ToList();
            views[node] = new View(
                Digest.Of([own.Interface, .. references.Select(reference => reference.Interface)]),
                Digest.Of([own.Whole, .. references.Select(reference => reference.Whole)]));
        }

        // Only a cycle leads back to the project itself, and MSBuild will say so.
        views.TryAdd(project, new View("", ""));
        return views;
    }

    private View Own(ProjectNode project)
    {
        // Every build and every hit that changes anything rewrites one of these.
        var stamps = project.Evaluation.Frameworks
            .SelectMany(build => new[] { build.Assembly, build.Interface, build.FileList })
            .Select(FileStamp.Of)
            .ToList();
        if (_known.TryGetValue(project, out var known) && known.Stamps.SequenceEqual(stamps))
        {
            return known.View;
        }

        var view = Read(project);
        _known[project] = new Known(stamps, view);
        return view;
    }

    private View Read(ProjectNode project)
    {
        var evaluation = project.Evaluation;
        var outputs = evaluation.Frameworks.SelectMany(build => OutputsOf(evaluation, build))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var packages = project.Restore?.Packages ?? "";
        var content = evaluation.Content.Select(Relative);
        List<string> shared = [Relative(evaluation.File), evaluation.OwnValues, packages, .. content];

        // Its copies of other projects' files count with those projects, so that nobody hashes them again for each.
        var closure = ProjectNode.Closure(project).Where(node => node != project);
        var copied = closure.SelectMany(node => node.Evaluation.Frameworks)
            .Select(build => Path.GetFileNameWithoutExtension(build.Assembly))
            .ToHashSet();
        var own = outputs.Where(file =>
            Path.GetExtension(file) is not (".dll" or ".pdb")
            || !copied.Contains(Path.GetFileNameWithoutExtension(file)));
        var whole = Digest.Of([.. shared, .. own.Concat(evaluation.Content).Select(Describe)]);
        if (evaluation.Kind.HasWebAssets || evaluation.CustomTargets.InBuild is not null)
        {
            return new View(whole, whole);
        }

        var compiled = evaluation.Frameworks.SelectMany(build => LibrariesUsedBy(build.Assembly)
            .Append(Describe(build.Interface))
            .Append(Describe(Path.ChangeExtension(build.Assembly, ".deps.json"))));
        return new View(Digest.Of([.. shared, .. outputs.Select(Relative), .. compiled]), whole);
    }

    private IEnumerable<string> OutputsOf(Evaluation project, FrameworkBuild build)
    {
        var listed = Listed(build).Where(file => IsIn(file, build.OutputFolder)).Append(build.Assembly);
        if (project.CustomTargets is { InBuild: null, HasTrusted: false } || build.OutputFolder.Length == 0)
        {
            return listed;
        }

        // A custom target need not list what it writes.
        var start = Relative(build.OutputFolder);
        var found = FolderScan.Under(
            msbuild.Root,
            start,
            folder => folder == start || !BuildFootprint.IsAnothersFolder(Path.Combine(msbuild.Root, folder), build));
        var files = found.Where(item => item.Stamp.Kind != FileKind.Folder && !BuildFootprint.IsPackage(item.Path));
        return listed.Concat(files.Select(item => Path.GetFullPath(item.Path, msbuild.Root)));
    }

    private string Relative(string file) => WorkspacePath.From(msbuild.Root, file);

    // That map differs only by where the checkout lies.
    private string Describe(string file) =>
        CheckoutPath.IsMapForCoverage(file) ? Relative(file) : $"{Relative(file)} {msbuild.Hashes.Of(file)}";

    private sealed record View(string Interface, string Whole);

    private sealed record Known(List<FileStamp> Stamps, View View);
}
