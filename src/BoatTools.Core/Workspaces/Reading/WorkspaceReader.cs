using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.DotNet;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Turns a workspace's files into a <see cref="Workspace"/>, or reports every fault in them.</summary>
internal static class WorkspaceReader
{
    /// <param name="files">The files.</param>
    /// <param name="script">The build script's settings.</param>
    /// <param name="askNx">Gets the projects as Nx sees them with the given plugins.</param>
    public static Workspace Read(IWorkspaceFiles files, BoatSettings? script = null, Func<JArray, Faults, JObject?>? askNx = null)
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
        if (settings.Json.Array("plugins", faults) is { Count: > 0 } plugins && !faults.HasErrors)
        {
            NxProjects.AddTo(drafts, askNx?.Invoke(plugins, faults), plugins.Origin(), faults);
        }

        var projects = new ProjectBuilder(settings, faults).Build(drafts.All);
        faults.ThrowIfAny();
        return new Workspace(files, projects, settings, faults.Warnings);
    }
}
