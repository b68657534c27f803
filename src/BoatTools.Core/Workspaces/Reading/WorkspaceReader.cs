using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.DotNet;
using BoatTools.Workspaces.Imports;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Turns a workspace's files into a <see cref="Workspace"/>, or reports every fault in them.</summary>
internal static class WorkspaceReader
{
    /// <param name="files">The files.</param>
    /// <param name="script">The build script's settings.</param>
    /// <param name="dotNet">How to read .NET projects; without it they are left out.</param>
    /// <param name="askNx">Gets the project graph as Nx sees it with the given plugins.</param>
    public static Workspace Read(
        IWorkspaceFiles files,
        BoatSettings? script = null,
        DotNetReading? dotNet = null,
        Func<JArray, Faults, JObject?>? askNx = null)
    {
        var faults = new Faults();
        List<JObject> layers = [.. Presets.Read(script?.Presets ?? [], faults), NxJson.Read(files, faults)];
        var settings = new WorkspaceSettings(layers.Count == 1 ? layers[0] : Presets.Overlay(layers, faults), layers, faults);
        var drafts = new ProjectDrafts();

        // Later sources win.
        if (dotNet is not null && (script?.InferDotNet ?? settings.InfersDotNet))
        {
            new DotNetProjects(drafts, files, faults).Add(dotNet, settings.Solution);
        }

        var projectFiles = ProjectJson.Find(files, faults);
        var packages = PackageJson.AddProjects(
            files,
            projectFiles.Select(file => file.Root).ToHashSet(),
            drafts,
            faults);
        projectFiles.ForEach(file => file.AddTo(drafts, faults));
        NxJson.AddProjectSettings(settings.Json, drafts, faults);
        if (settings.Json.Array("plugins", faults) is { Count: > 0 } plugins && !faults.HasErrors)
        {
            NxProjects.AddTo(drafts, askNx?.Invoke(plugins, faults), plugins.Origin(), faults);
        }

        AddJavaScriptEdges(drafts, packages, files, settings.Json, faults);
        AddOwnTargets(drafts, layers, faults);
        var projects = new ProjectBuilder(settings, faults).Build(drafts.All);
        faults.ThrowIfAny();
        return new Workspace(files, projects, settings, faults.Warnings);
    }

    private static void AddJavaScriptEdges(
        ProjectDrafts drafts, LocalPackages packages, IWorkspaceFiles files, JObject nxJson, Faults faults)
    {
        if (ImportSwitch.ReadsPackages(nxJson, faults))
        {
            packages.Link(faults);
        }

        if (ImportSwitch.ReadsSources(files, nxJson, faults))
        {
            ImportEdges.AddTo(drafts, packages, files, faults);
        }
    }

    private static void AddOwnTargets(ProjectDrafts drafts, List<JObject> layers, Faults faults)
    {
        if (layers.Select(layer => layer.Object("boat", faults).Object("targets", faults)).OfType<JObject>().ToList() is { Count: > 0 } declared)
        {
            var draft = drafts.Add(WorkspacePath.Root, declared[^1].Origin());
            draft.IsWorkspace = true;
            draft.Targets.AddRange(declared.SelectMany(targets => TargetLayer.ReadAll(targets, faults)));
        }
    }
}
