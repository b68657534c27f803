using System.Text.RegularExpressions;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;

namespace BoatTools.DotNet.Steps;

/// <summary>The files that documentation comments include, which only the compiler knows of.</summary>
internal static partial class IncludedDocs
{
    /// <summary>Full paths. The sources are read again only when one of them has changed.</summary>
    public static IReadOnlyList<string> Of(ProjectNode project, MSBuildTool msbuild)
    {
        var evaluation = project.Evaluation;
        if (!evaluation.Frameworks.Any(build => build.OtherOutputs.Count > 0))
        {
            return [];
        }

        var sources = evaluation.Sources.Where(file => Path.GetExtension(file) is ".cs" or ".vb" && File.Exists(file))
            .ToList();
        var name = $"{project.Variant.Slot()}.docs.v1";
        var inputs = Digest.Of(sources.Concat(sources.Select(msbuild.Hashes.Of)));
        if (msbuild.Kept.Read(name, KeptJson.Default.KeptIncludes) is { } kept && kept.Inputs == inputs)
        {
            return kept.Files;
        }

        // The compiler looks beside the source, and then in the project's folder.
        var files = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var source in sources)
        {
            var includes = Include().Matches(File.ReadAllText(source));
            foreach (var path in includes.Select(include => include.Groups["path"].Value.Replace('\\', '/')))
            {
                files.Add(Path.GetFullPath(Path.Combine(source, "..", path)));
                files.Add(Path.GetFullPath(Path.Combine(evaluation.File, "..", path)));
            }
        }

        msbuild.Kept.Write(name, new KeptIncludes(inputs, [.. files]), KeptJson.Default.KeptIncludes);
        return [.. files];
    }

    [GeneratedRegex("""<include\s[^>]*\bfile\s*=\s*["'](?<path>[^"'\0]+)""")]
    private static partial Regex Include();
}
