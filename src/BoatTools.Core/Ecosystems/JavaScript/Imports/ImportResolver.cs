using BoatTools.Files;
using BoatTools.Workspaces.Merging;

namespace BoatTools.JavaScript.Imports;

/// <summary>Finds the project that an import leads to, trying the ways in the order that Nx does.</summary>
internal sealed class ImportResolver(
    IWorkspaceFiles files, ProjectDrafts drafts, TsConfig tsConfig, PackageImports packages)
{
    private readonly Dictionary<string, ProjectDraft> _byRoot =
        drafts.All.DistinctBy(draft => draft.Root).ToDictionary(draft => draft.Root);

    /// <summary>Whether the specifier's meaning depends on the file that has it, and not only on its project.</summary>
    public static bool IsRelative(string specifier) =>
        specifier is "." or ".."
        || specifier.StartsWith("./", StringComparison.Ordinal)
        || specifier.StartsWith("../", StringComparison.Ordinal);

    /// <summary>The innermost project around a path, which need not exist.</summary>
    public ProjectDraft? Owner(string path)
    {
        if (WorkspacePath.Contains("node_modules", path) || path.Contains("/node_modules/", StringComparison.Ordinal))
        {
            return null;
        }

        foreach (var folder in WorkspacePath.Ancestry(path))
        {
            if (_byRoot.TryGetValue(folder, out var draft))
            {
                return draft;
            }
        }

        return null;
    }

    public ProjectDraft? ResolveRelative(string specifier, string folder) =>
        Owner(WorkspacePath.Combine(folder, specifier));

    public ProjectDraft? ResolveName(string specifier, ProjectDraft importer)
    {
        var owners = tsConfig.OwnTargets(specifier, importer.Root).Select(Owner);
        if (owners.FirstOrDefault(owner => owner is not null) is { } mapped)
        {
            return mapped;
        }

        if (packages.IsExternal(specifier, importer))
        {
            return null;
        }

        var module = tsConfig.CompilerTargets(specifier).FirstOrDefault(IsModule);
        return (module is null ? null : Owner(module)) ?? packages.Find(specifier, importer);
    }

    // Ignored files do not count, so that the graph is the same before and after a build.
    private bool IsModule(string path)
    {
        // TypeScript reads "a.js" as "a.ts".
        var stem = SourceFiles.IsSource(path) ? path[..path.LastIndexOf('.')] : path;
        string[] endings = [".ts", ".tsx", ".d.ts", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];
        return IsFile(path)
            || IsFile($"{path}/package.json")
            || Array.Exists(endings, ending => IsFile(stem + ending) || IsFile($"{path}/index{ending}"));
    }

    private bool IsFile(string path) => files.Paths.Under(path).FirstOrDefault() == path;
}
