using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;
using BoatTools.Workspaces.Reading;

namespace BoatTools.DotNet.Projects;

/// <summary>Has MSBuild read the solution and evaluate the workspace's project files, and links the results.</summary>
internal sealed class ProjectEvaluations(IWorkspaceFiles files, MSBuildTool msbuild, ReadOptions options, Faults faults)
{
    private readonly Dictionary<string, string> _properties = PropertyFlags.Read(options.Flags);
    private readonly JobContext _context = new(new WorkerEnvironment(msbuild.Root, options.Environment));

    public Solutions Solutions { get; private set; } = Solutions.None;

    public async Task<List<EvaluatedProject>> ReadAsync(List<string> paths, List<string> solutionFiles)
    {
        List<EvaluatedProject> projects;
        try
        {
            Solutions = await SolutionChoice.ReadAsync(
                solutionFiles,
                msbuild,
                PropertiesIn(solutionFiles.FirstOrDefault()),
                _context,
                faults);
            projects = await EvaluateAsync(paths, solutionFiles.FirstOrDefault());
        }
        catch (BoatException error)
        {
            // Without MSBuild the projects are still there, and only a request for one of them fails.
            return paths.ConvertAll(path =>
            {
                var failed = new Evaluation { File = FullPath(path), Error = error.Message, Observed = new() };
                return new EvaluatedProject(path, failed);
            });
        }

        WarnOfUnknownProjects(projects, solutionFiles);
        projects.RemoveAll(project => project.IsBuildScript);
        Link(projects);
        FindSharedFolders(projects);
        return projects;
    }

    private string FullPath(string path) => Path.GetFullPath(path, msbuild.Root);

    private Dictionary<string, string> PropertiesIn(string? file) =>
        Variants.Merge(
            MSBuildArguments.FromResponseFile(FullPath(WorkspacePath.Parent(file ?? ""))).Properties,
            _properties);

    private async Task<List<EvaluatedProject>> EvaluateAsync(List<string> paths, string? solutionFile)
    {
        var first = Solutions.DefaultConfiguration;
        string[] usual = ["Debug", "Release"];
        var questions = paths.ConvertAll(
            path => new PlanQuestion(Variant(path, first), usual.Select(name => Variant(path, name))));
        var evaluations = await msbuild.EvaluateToPlanAsync(questions, _context);
        var projects = paths.Zip(evaluations, (path, evaluation) => new EvaluatedProject(path, evaluation)).ToList();
        foreach (var project in projects)
        {
            var file = FullPath(project.Path);
            string[] names =
                [.. Solutions.ConfigurationsOf(file), .. project.Evaluation.Configurations, .. usual, first];
            project.Configurations.AddRange(names.Distinct(StringComparer.OrdinalIgnoreCase));
            project.IsOutsideSolution = Solutions.All.Count > 0
                && !names.Any(name => Solutions.Find(file, name) is { IsRequested: true });
        }

        var others = projects.Where(project => project.Evaluation.VariesByConfiguration && !project.IsOutsideSolution)
            .SelectMany(
                project => project.Configurations.Except([first], StringComparer.OrdinalIgnoreCase),
                (project, name) => (project, name))
            .ToList();
        evaluations = await msbuild.EvaluateToPlanAsync(
            others.ConvertAll(other => new PlanQuestion(Variant(other.project.Path, other.name), [])),
            _context);
        foreach (var (other, evaluation) in others.Zip(evaluations))
        {
            other.project.OtherEvaluations.Add(evaluation);
        }

        return projects;

        ProjectVariant Variant(string path, string configuration) =>
            Solutions.VariantOf(FullPath(path), configuration, PropertiesIn(solutionFile ?? path));
    }

    private void WarnOfUnknownProjects(List<EvaluatedProject> projects, List<string> solutionFiles)
    {
        var known = projects.Select(project => project.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (view, solution) in Solutions.All.Zip(solutionFiles))
        {
            var listed = view.Configurations.SelectMany(configuration => configuration.Projects)
                .Where(project => project.IsRequested);
            var listedPaths = listed.Select(project => WorkspacePath.From(msbuild.Root, project.File)).Distinct();
            foreach (var path in listedPaths.Where(path => !known.Contains(path)))
            {
                faults.Warn(
                    new Origin(solution),
                    $"The solution lists {path}, which {WhyUnknown(path)}, so it is not built.");
            }
        }
    }

    private string WhyUnknown(string path)
    {
        if (!files.Exists(path))
        {
            return "does not exist";
        }

        if (WorkspacePath.Escapes(path))
        {
            return "lies outside the workspace";
        }

        return ProjectFiles.IsDotNet(path) ? "an ignore file hides" : "is of a kind that gets no targets";
    }

    private void Link(List<EvaluatedProject> projects)
    {
        // A path written on Windows may differ from the file's in case.
        var byFile = projects.ToLookup(project => FullPath(project.Path), StringComparer.OrdinalIgnoreCase);
        foreach (var project in projects)
        {
            foreach (var file in FilesBuiltBefore(project))
            {
                var candidates = byFile[file];
                var exact = candidates.FirstOrDefault(other => FullPath(other.Path) == file);
                if ((exact ?? candidates.FirstOrDefault()) is { } reference)
                {
                    project.References.Add(reference);
                }
                else
                {
                    project.ForeignReference ??= WorkspacePath.From(msbuild.Root, file);
                }
            }
        }
    }

    private IEnumerable<string> FilesBuiltBefore(EvaluatedProject project)
    {
        var listings = project.Configurations.Select(name => Solutions.Find(FullPath(project.Path), name))
            .OfType<SolutionProject>();
        var references = project.AllEvaluations.SelectMany(evaluation => evaluation.References)
            .Select(reference => reference.File);
        return references.Concat(listings.SelectMany(listing => listing.Dependencies)).Distinct();
    }

    private static void FindSharedFolders(List<EvaluatedProject> projects)
    {
        var folders = projects.SelectMany(
            project => project.Evaluation.Frameworks,
            (project, build) => (Project: project, build.OutputFolder));
        var withOutput = folders.Where(entry => entry.OutputFolder.Length > 0);
        foreach (var sharers in withOutput.GroupBy(entry => entry.OutputFolder, entry => entry.Project))
        {
            foreach (var project in sharers)
            {
                project.SharesOutputWith ??= sharers.FirstOrDefault(other => other != project);
            }
        }
    }
}
