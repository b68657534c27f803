using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.JavaScript.Packages;
using BoatTools.Workspaces.Merging;

namespace BoatTools.JavaScript.Imports;

/// <summary>Makes each project depend on those that its JavaScript and TypeScript files import.</summary>
internal static class ImportEdges
{
    public static void AddTo(ProjectDrafts drafts, LocalPackages packages, IWorkspaceFiles files, Faults faults)
    {
        if (drafts.All.Count < 2 || SourceFiles.Read(files, faults) is not { Length: > 0 } sources)
        {
            return;
        }

        var tsConfig = new TsConfig(files, faults);
        var resolver = new ImportResolver(files, drafts, tsConfig, new PackageImports(files, packages));
        foreach (var owned in sources.GroupBy(source => resolver.Owner(source.Path)))
        {
            if (owned.Key is { } importer)
            {
                // As in Nx, the root project is nobody's dependency: it also holds the configuration that all share.
                var imported = Imported(importer, owned, resolver).OfType<ProjectDraft>().Distinct();
                importer.References.AddRange(imported.Where(draft => draft.Root != WorkspacePath.Root));
            }
        }
    }

    private static IEnumerable<ProjectDraft?> Imported(
        ProjectDraft importer, IEnumerable<SourceFile> sources, ImportResolver resolver)
    {
        var names = new HashSet<string>();
        foreach (var source in sources)
        {
            var folder = WorkspacePath.Parent(source.Path);
            foreach (var specifier in source.Specifiers)
            {
                if (ImportResolver.IsRelative(specifier))
                {
                    yield return resolver.ResolveRelative(specifier, folder);
                }
                else if (names.Add(specifier))
                {
                    yield return resolver.ResolveName(specifier, importer);
                }
            }
        }
    }
}
