using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.MSBuild;
using BoatTools.MSBuild.Protocol;
using BoatTools.Workspaces.Merging;

namespace BoatTools.Workspaces.DotNet;

/// <summary>Makes a project of each .NET project file.</summary>
internal sealed class DotNetProjects(ProjectDrafts drafts, IWorkspaceFiles files, Faults faults)
{
    /// <param name="reading">How to read them.</param>
    /// <param name="solution">The solution that nx.json names.</param>
    public void Add(DotNetReading reading, Located? solution)
    {
        var paths = files.Paths.Where(ProjectFiles.IsDotNet).ToList();
        if (paths.Count == 0)
        {
            return;
        }

        if (reading.SkipsEvaluation)
        {
            Add(paths.ConvertAll(Unevaluated), Solutions.None, files.Root);
            return;
        }

        using var mirror = files.AreOnDisk(MirroredFiles.Matters) ? null : new MirroredFiles(files);
        reading = reading with { MSBuild = mirror?.MSBuild ?? reading.MSBuild };
        var evaluations = new ProjectEvaluations(files, reading, faults);
        var solutionFiles = SolutionChoice.Choose(files, reading.Solution ?? solution, faults);
        var projects = evaluations.ReadAsync(paths, solutionFiles).GetAwaiter().GetResult();
        Add(projects, evaluations.Solutions, reading.MSBuild.Root);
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
            project => drafts.Add(WorkspacePath.Parent(project.Path), new Origin(project.Path)));
        foreach (var (project, draft) in byProject)
        {
            draft.Name = namesakes[project.Name].Count() > 1 ? project.Path : project.Name;
            draft.SpareName = project.IsOutsideSolution ? project.Path : null;
            draft.Problem = project.Evaluation.Error;
            draft.References.AddRange(project.References.Select(reference => byProject[reference]));
            draft.OutsideFiles.AddRange(OutsideFiles.Of(project, files, root));
            draft.InferredTargets.AddRange(new InferredTargets(project, solutions, root).Create(faults));
        }
    }
}
