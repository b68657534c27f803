using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Projects;

/// <summary>Chooses the solution that a build goes by, and has MSBuild read it.</summary>
internal static class SolutionChoice
{
    /// <summary>
    /// The one that is named; else those at the root; else the shallowest, if it is alone at its depth.
    /// </summary>
    public static List<string> Choose(IWorkspaceFiles files, Located? named, Faults faults)
    {
        if (named is not null)
        {
            var path = WorkspacePath.From(files.Root, named.Text);
            if (ProjectFiles.IsSolutionOrFilter(path) && files.Exists(path))
            {
                return [path];
            }

            var hint = Spelling.Hint(path, files.Paths.Where(ProjectFiles.IsSolutionOrFilter));
            faults.Add(named.Origin, $"There is no solution or solution filter '{named.Text}'.{hint}");
            return [];
        }

        var shallowest = files.Paths.Where(ProjectFiles.IsSolution)
            .GroupBy(path => path.Count(c => c == '/'))
            .MinBy(depth => depth.Key);
        return shallowest is not null && (shallowest.Key == 0 || shallowest.Count() == 1) ? [.. shallowest] : [];
    }

    /// <summary>Leaves out, with a fault, a solution that cannot be read.</summary>
    public static async Task<Solutions> ReadAsync(
        IEnumerable<string> paths,
        MSBuildTool msbuild,
        IReadOnlyDictionary<string, string> properties,
        JobContext context,
        Faults faults)
    {
        var views = new List<SolutionView>();
        foreach (var path in paths)
        {
            var solution = new ProjectVariant(
                Path.GetFullPath(path, msbuild.Root),
                Variants.Without(properties, Variants.Configuration));
            var view = await msbuild.ReadSolutionAsync(solution, context);
            if (view.Error is not null)
            {
                faults.Add(new Origin(path), $"The solution cannot be read. {view.Error}");
                continue;
            }

            views.Add(view);
            foreach (var target in view.OwnTargets)
            {
                faults.Warn(
                    new Origin(path),
                    $"The solution's own target '{target}' does not run, "
                    + "since each project is built as a step of its own.");
            }
        }

        return new Solutions(views);
    }
}
