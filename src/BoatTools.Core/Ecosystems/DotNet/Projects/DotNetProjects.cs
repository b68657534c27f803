using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using BoatTools.Workspaces.Reading;

namespace BoatTools.DotNet.Projects;

/// <summary>Makes a project of each .NET project file.</summary>
internal sealed class DotNetProjects(ProjectSearch search)
{
    /// <param name="msbuild">The workspace's MSBuild.</param>
    /// <param name="solution">The solution that the user has named.</param>
    public void Add(MSBuildTool msbuild, Located? solution)
    {
        var files = search.Files;
        var paths = files.Paths.Where(ProjectFiles.IsDotNet).ToList();
        if (search.Options.IsSketch)
        {
            Add(paths.ConvertAll(Unevaluated), Solutions.None, files.Root);
            return;
        }

        using var mirror = files.AreOnDisk(MirroredFiles.Matters) ? null : new MirroredFiles(files);
        msbuild = mirror?.MSBuild ?? msbuild;
        var evaluations = new ProjectEvaluations(files, msbuild, search.Options, search.Faults);
        var solutionFiles = SolutionChoice.Choose(files, solution, search.Faults);
        var projects = evaluations.ReadAsync(paths, solutionFiles).GetAwaiter().GetResult();
        Add(projects, evaluations.Solutions, msbuild.Root);
    }

    private static EvaluatedProject Unevaluated(string path) =>
        new(path, new Evaluation { File = path, Observed = new() }) { IsOutsideSolution = true };

    private void Add(List<EvaluatedProject> projects, Solutions solutions, string root)
    {
        // A project.json beside several project files adds to the first, which should be one that is built.
        projects = [.. projects.OrderBy(project => project.IsOutsideSolution)];
        var namesakes = projects.Where(project => !project.IsOutsideSolution).ToLookup(project => project.Name);
        var byProject = projects.ToDictionary(
            project => project,
            project => search.Drafts.Add(WorkspacePath.Parent(project.Path), new Origin(project.Path)));
        foreach (var (project, draft) in byProject)
        {
            draft.Name = namesakes[project.Name].Count() > 1 ? project.Path : project.Name;
            draft.SpareName = project.IsOutsideSolution ? project.Path : null;
            draft.Problem = project.Evaluation.Error;
            draft.References.AddRange(project.References.Select(reference => byProject[reference]));
            draft.OutsideFiles.AddRange(OutsideFiles.Of(project, search.Files, root));
            draft.InferredTargets.AddRange(new InferredTargets(project, solutions, root).Create(search.Faults));
        }
    }
}
