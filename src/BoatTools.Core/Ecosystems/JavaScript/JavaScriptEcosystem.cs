using BoatTools.Ecosystems;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Generators;
using BoatTools.JavaScript.Imports;
using BoatTools.JavaScript.Packages;
using BoatTools.JavaScript.Tools;
using BoatTools.Json;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;

namespace BoatTools.JavaScript;

/// <summary>npm packages, the edges that imports make, and the workspace's own Nx or Angular CLI.</summary>
internal sealed class JavaScriptEcosystem : Ecosystem
{
    private static readonly string[] LockFiles =
        ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock", "bun.lockb"];

    public override FileConventions Conventions { get; } = new()
    {
        PackageFolders = ["node_modules"],
        ProgramFolders = [Path.Join("node_modules", ".bin")],
        IsProjectFile = path => WorkspacePath.Name(path) == PackageJson.FileName,
        MarksRoot = HasPackageWorkspace,
        SharedInputs = files => [.. LockFiles, .. SharedTsConfigs(files)],
    };

    public override string AdviceOnMissingExecutor =>
        "if it is written in JavaScript, install the workspace's npm packages";

    protected override IReadOnlyDictionary<string, Func<Executor>> Executors => new Dictionary<string, Func<Executor>>
    {
        [ExecutorNames.RunScript] = () => new RunScriptExecutor(),
        ["npm:publish"] = () => new NpmPublishExecutor(),
    };

    public override void AddProjects(ProjectSearch search)
    {
        var packages = PackageJson.AddProjects(search.Files, search.DeclaredRoots, search.Drafts, search.Faults);
        search.WhenAllAreFound(() =>
        {
            AddWhatPluginsInfer(search);
            AddEdges(search, packages);
        });
    }

    public override string DescribeChoices(ReadOptions options, WorkspaceSettings settings)
    {
        var json = settings.Json;
        return $"{json["plugins"]?.ToText()} {json["pluginsConfig"]?.ToText()} {json["extends"]?.ToText()}";
    }

    public override Executor? FindExecutor(string name, Workspace workspace, BuildContext build) =>
        base.FindExecutor(name, workspace, build)
        ?? JavaScriptExecutor.Find(name, workspace, new NodeTools(workspace.Files, build.Environment));

    public override IEnumerable<string> ExecutorNamesLike(string name, Workspace workspace) =>
        [.. Executors.Keys, .. NodePackage.Of(name, workspace)?.Names(NodePackage.Executors) ?? []];

    public override IGeneratorTool GeneratorToolFor(Workspace workspace, BuildContext build) =>
        new NodeGenerators(workspace, build.Environment);

    private static string[] SharedTsConfigs(IWorkspaceFiles files) =>
        files.Exists("tsconfig.base.json") ? ["tsconfig.base.json"] : ["tsconfig.base.json", "tsconfig.json"];

    private static bool HasPackageWorkspace(string folder)
    {
        var package = Path.Join(folder, PackageJson.FileName);
        return File.Exists(Path.Join(folder, "pnpm-workspace.yaml"))
            || (File.Exists(package) && File.ReadAllText(package).Contains("\"workspaces\"", StringComparison.Ordinal));
    }

    private static void AddWhatPluginsInfer(ProjectSearch search)
    {
        var plugins = search.Settings.Json.Array("plugins", search.Faults);
        if (plugins is not { Count: > 0 } || search.Faults.HasErrors)
        {
            return;
        }

        // Nx sees the disk, whatever a generator has changed in memory.
        var onDisk = search.Files as DiskFiles ?? new DiskFiles(search.Files.Root, search.Files.Conventions);
        var graph = new NxPlugins(onDisk, search.Options).Projects(plugins, search.Faults);
        NxProjects.AddTo(search.Drafts, graph, plugins.Origin(), search.Faults);
    }

    private static void AddEdges(ProjectSearch search, LocalPackages packages)
    {
        if (ImportSwitch.ReadsPackages(search.Settings.Json, search.Faults))
        {
            packages.Link(search.Faults);
        }

        if (!search.Options.IsSketch && ImportSwitch.ReadsSources(search.Files, search.Settings.Json, search.Faults))
        {
            ImportEdges.AddTo(search.Drafts, packages, search.Files, search.Faults);
        }
    }
}
