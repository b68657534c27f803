using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Reading;

/// <summary>Turns a workspace's files into a <see cref="Workspace"/>, or reports every fault in them.</summary>
internal sealed class WorkspaceReader(IReadOnlyList<IProjectSource> sources)
{
    public FileConventions Conventions { get; } =
        sources.Aggregate(FileConventions.None, (all, source) => all.And(source.Conventions));

    /// <summary>The slow part of reading, for a host that can have it done while it starts.</summary>
    public ProjectSearch Search(IWorkspaceFiles files, ReadOptions options) =>
        new ProjectSearch(files, options, ReadSettings(files, options, new Faults())).Run(sources);

    /// <param name="files">The files.</param>
    /// <param name="options">What the build says.</param>
    /// <param name="early">A search of the same files, which is used up if it has made the same choices.</param>
    public Workspace Read(IWorkspaceFiles files, ReadOptions options, ProjectSearch? early = null)
    {
        var faults = new Faults();
        var settings = ReadSettings(files, options, faults);
        var search = early is not null && ChoicesOf(early.Options, early.Settings) == ChoicesOf(options, settings)
            ? early
            : new ProjectSearch(files, options, settings).Run(sources);
        faults.AddAll(search.Faults);
        AddOwnTargets(search.Drafts, settings, faults);
        var projects = new ProjectBuilder(settings, faults).Build(search.Drafts.All);
        if (faults.HasErrors && !options.IsSketch)
        {
            throw new BoatException([.. faults.Errors, .. AdviceOnFixtures(faults.Errors, files)]);
        }

        return new Workspace(files, projects, settings, faults.Warnings) { IsIncomplete = faults.HasErrors };
    }

    private static void AddOwnTargets(ProjectDrafts drafts, WorkspaceSettings settings, Faults faults)
    {
        var declared = settings.Layers
            .Select(layer => layer.Object("boat", faults).Object("targets", faults))
            .OfType<JObject>()
            .ToList();
        if (declared.Count > 0)
        {
            var draft = drafts.Add(WorkspacePath.Root, declared[^1].Origin());
            draft.IsWorkspace = true;
            draft.Targets.AddRange(declared.SelectMany(targets => TargetLayer.ReadAll(targets, faults)));
        }
    }

    // Test data and templates often hold files that only look like a project's.
    private static IEnumerable<Fault> AdviceOnFixtures(IReadOnlyList<Fault> errors, IWorkspaceFiles files)
    {
        var file = errors.Select(error => error.Origin?.Source ?? "").FirstOrDefault(IsNestedProjectFile);
        if (file is null)
        {
            return [];
        }

        var folder = WorkspacePath.Parent(file);
        var advice = $"If {folder} is no project, add that folder to .nxignore at the workspace root.";
        return [new Fault(null, advice) { IsAdvice = true }];

        bool IsNestedProjectFile(string path) =>
            path.Contains('/')
            && (WorkspacePath.Name(path) == ProjectJson.FileName || files.Conventions.IsProjectFile(path));
    }

    private WorkspaceSettings ReadSettings(IWorkspaceFiles files, ReadOptions options, Faults faults)
    {
        List<JObject> layers = [.. Presets.Read(options.Script.Presets, faults), NxJson.Read(files, faults)];
        var json = layers.Count == 1 ? layers[0] : Presets.Overlay(layers, faults);
        return new WorkspaceSettings(json, layers, sources.SelectMany(source => source.SettingNames), faults);
    }

    private string ChoicesOf(ReadOptions options, WorkspaceSettings settings)
    {
        var ofSources = sources.Select(source => source.DescribeChoices(options, settings));
        return string.Join('\0', ofSources.Append(settings.Json["projects"]?.ToText()));
    }
}
