using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Workspaces.DotNet;
using BoatTools.Workspaces.Merging;

namespace BoatTools.Workspaces.Reading;

/// <summary>Turns a workspace's files into a <see cref="Workspace"/>, or reports every fault in them.</summary>
internal static class WorkspaceReader
{
    public static Workspace Read(IWorkspaceFiles files, BoatSettings? script = null)
    {
        var faults = new Faults();
        var settings = new WorkspaceSettings(NxJson.Read(files, faults), faults);
        var drafts = new ProjectDrafts();

        // Later sources win.
        if (script?.InferDotNet ?? settings.InfersDotNet)
        {
            DotNetProjects.AddTo(drafts, files, faults);
        }

        var projectFiles = ProjectJson.Find(files, faults);
        PackageJson.AddProjects(files, projectFiles.Select(file => file.Root).ToHashSet(), drafts, faults);
        projectFiles.ForEach(file => file.AddTo(drafts, faults));
        NxJson.AddProjectSettings(settings.Json, drafts, faults);

        var projects = new ProjectBuilder(settings, faults).Build(drafts.All);
        faults.ThrowIfAny();
        return new Workspace(files, projects, settings, faults.Warnings);
    }
}
