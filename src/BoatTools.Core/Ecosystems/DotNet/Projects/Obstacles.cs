using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Projects;

/// <summary>
/// Why a project cannot be built by itself, or cached. Each reason ends a sentence that starts with "because".
/// </summary>
internal static class Obstacles
{
    public static string? ToBuildingAlone(Evaluation project)
    {
        var overriding = project.References.FirstOrDefault(reference => reference.Override is not null);
        return overriding is null
            ? null
            : $"its reference to {Path.GetFileName(overriding.File)} sets {overriding.Override}";
    }

    public static string SharedFolder(string otherProject) =>
        $"it shares its output folder with {Path.GetFileName(otherProject)}";

    public static string? ToCachingBuild(Evaluation project, string root)
    {
        var folders = project.Frameworks
            .SelectMany(build => build.OtherOutputs.Append(build.OutputFolder).Append(build.IntermediateFolder));
        var packages = project.Kind.PacksOnBuild ? [project.Folders.PackageOutput] : Array.Empty<string>();
        return project.CustomTargets.InBuild
            ?? (project.Kind.PacksOnBuild ? ToCachingPack(project) : null)
            ?? ToWriting(folders.Concat(packages), root)
            ?? ToKnowingOutputs(project);
    }

    public static string? ToCachingPack(Evaluation project) =>
        project.Kind.PacksByNuspec ? "a .nuspec file decides what it packs" : project.CustomTargets.InPack;

    public static string? ToCachingPublish(Evaluation project) =>
        project.Kind.PublishesByProfile ? "a publish profile decides what it does" : project.CustomTargets.InPublish;

    public static string? ToWriting(IEnumerable<string> places, string root) =>
        places.FirstOrDefault(place => WorkspacePath.Escapes(WorkspacePath.From(root, place))) is { } outside
            ? $"it writes to {outside}, outside the workspace"
            : null;

    private static string? ToKnowingOutputs(Evaluation project)
    {
        if (project.Frameworks.Count == 0
            || project.Frameworks.Any(build => build.OutputFolder.Length == 0 || build.IntermediateFolder.Length == 0))
        {
            return "it names no output folder";
        }

        var holdsProject = project.Frameworks.Any(build =>
            project.File.StartsWith(build.OutputFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal));
        return holdsProject ? "its output folder holds its sources" : null;
    }
}
