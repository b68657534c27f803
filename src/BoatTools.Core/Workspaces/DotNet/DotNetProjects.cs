using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces.Merging;

namespace BoatTools.Workspaces.DotNet;

/// <summary>Makes a project of each .NET project file: those of the root's solutions with what they refer to, or else all.</summary>
internal sealed class DotNetProjects
{
    private static readonly string[] BuildHosts = ["Nuke.Common", "Fallout.Common", "Cake.Frosting", "BoatTools.Nuke", "BoatTools.Nuke.Recipe", "BoatTools.Fallout", "Cake.Frosting.BoatTools"];

    private readonly MSBuildFiles _files;
    private readonly ILookup<string, string> _known;
    private readonly Dictionary<string, MSBuildProject> _projects = [];

    private DotNetProjects(IWorkspaceFiles files, List<string> projectFiles, Faults faults)
    {
        _files = new MSBuildFiles(files, faults);

        // A path written on Windows may differ from the file's in case.
        _known = projectFiles.ToLookup(path => path, StringComparer.OrdinalIgnoreCase);
    }

    public static void AddTo(ProjectDrafts drafts, IWorkspaceFiles files, Faults faults)
    {
        if (files.Paths.Where(ProjectFiles.IsDotNet).ToList() is { Count: > 0 } projectFiles)
        {
            new DotNetProjects(files, projectFiles, faults).AddTo(drafts, faults);
        }
    }

    private void AddTo(ProjectDrafts drafts, Faults faults)
    {
        var solutions = _files.Workspace.Paths.Where(path => !path.Contains('/') && Path.GetExtension(path) is ".sln" or ".slnx").ToList();
        var listed = solutions.SelectMany(solution => Solutions.ProjectsOf(solution, _files.Workspace, faults)).Select(Known).OfType<string>();
        var pending = new Queue<string>(solutions.Count > 0 ? listed : _known.SelectMany(paths => paths));
        while (pending.TryDequeue(out var path))
        {
            if (!_projects.ContainsKey(path))
            {
                _projects[path] = new MSBuildProject(path, _files, solutions.Count > 0);
                References(_projects[path]).OfType<string>().ToList().ForEach(pending.Enqueue);
            }
        }

        var projects = _projects.Values.Where(project => !IsBuildScript(project)).OrderBy(project => project.Path, StringComparer.Ordinal).ToList();
        var namesakes = projects.ToLookup(project => project.Name);
        var byPath = projects.ToDictionary(project => project.Path, project => drafts.Add(project.Folder, new Origin(project.Path)));
        foreach (var project in projects)
        {
            var (draft, references) = (byPath[project.Path], References(project).Select(path => byPath.GetValueOrDefault(path ?? "")).ToList());
            draft.Name = namesakes[project.Name].Count() == 1 ? project.Name : project.Path;
            draft.References.AddRange(references.OfType<ProjectDraft>());
            draft.OutsideFiles.AddRange(OutsideFiles.Of(project, _files));
            draft.InferredTargets.AddRange(new InferredTargets(project, _files, knowsAllReferences: !references.Contains(null)).Create(faults));
        }
    }

    private static bool IsBuildScript(MSBuildProject project) =>
        "Exe".Equals(project.Properties["OutputType"], StringComparison.OrdinalIgnoreCase) && project.UsesPackage(BuildHosts);

    private string? Known(string path) => _known[path].Contains(path) ? path : _known[path].FirstOrDefault();

    // The referenced project files, with null for each that is none of the workspace's.
    private IEnumerable<string?> References(MSBuildProject project)
    {
        foreach (var alternatives in project.ItemsOf("ProjectReference").GroupBy(item => WorkspacePath.Name(item.Value.Replace('\\', '/'))))
        {
            var paths = alternatives.SelectMany(item => _files.Match(_files.Resolve(project.Folder, item.Value)).Where(path => !item.Excluded.Exists(glob => glob.IsMatch(path)))).ToList();
            var found = paths.Select(Known).OfType<string>().ToList();

            // Where a property hides the folder, the file's name still tells which project is meant.
            if (found.Count == 0 && paths.Exists(path => path.Contains(MSBuildProperties.Unknown)))
            {
                var tail = alternatives.Key.Split(MSBuildProperties.Unknown)[^1];
                found.AddRange(_known.SelectMany(group => group).Where(path => WorkspacePath.Name(path).Equals(tail, StringComparison.OrdinalIgnoreCase)));
            }

            foreach (var path in paths.Count == 0 ? [] : found.DefaultIfEmpty())
            {
                yield return path;
            }
        }
    }
}
