using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Plugins;
using BoatTools.DotNet.Projects;
using BoatTools.DotNet.Publishing;
using BoatTools.DotNet.Steps;
using BoatTools.Ecosystems;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Reading;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet;

/// <summary>.NET projects, which MSBuild reads and builds.</summary>
internal sealed class DotNetEcosystem : Ecosystem
{
    private const string InferSetting = "inferDotNet";
    private const string SolutionSetting = "solution";

    private readonly ConcurrentDictionary<string, MSBuildTool> _toolsByRoot = new();

    public override FileConventions Conventions { get; } = new()
    {
        IsProjectFile = ProjectFiles.IsDotNet,
        IsBuildFolder = (name, siblings) => ProjectFiles.IsBuildFolder(name) && siblings().Any(ProjectFiles.IsDotNet),
        MarksRoot = folder =>
            Directory.EnumerateFiles(folder, "*.sln*", new EnumerationOptions()).Any(ProjectFiles.IsSolution),
    };

    public override IEnumerable<string> SettingNames => [InferSetting, SolutionSetting];

    protected override IReadOnlyDictionary<string, Func<Executor>> Executors =>
        new Dictionary<string, Func<Executor>>(DotNetExecutors.All)
        {
            ["nuget:publish"] = () => new NuGetPublishExecutor(),
        };

    public override void AddProjects(ProjectSearch search)
    {
        var solution = SolutionOf(search.Options, search.Settings, search.Faults);
        if (!Infers(search.Options, search.Settings, search.Faults) || !search.Files.Paths.Any(ProjectFiles.IsDotNet))
        {
            return;
        }

        var msbuild = MSBuildAt(search.Files.Root);
        msbuild.MayStart = !search.Options.IsEarly;
        try
        {
            new DotNetProjects(search).Add(msbuild, solution);
        }
        finally
        {
            msbuild.MayStart = true;
        }
    }

    public override string DescribeChoices(ReadOptions options, WorkspaceSettings settings)
    {
        var reportedElsewhere = new Faults();
        var infers = Infers(options, settings, reportedElsewhere);
        var solution = SolutionOf(options, settings, reportedElsewhere)?.Text;
        return $"{infers} {solution} {string.Join(' ', options.Flags.Entries.Where(PropertyFlags.MaySetProperty))}";
    }

    public override Executor? FindExecutor(string name, Workspace workspace, BuildContext build) =>
        base.FindExecutor(name, workspace, build) ?? StandInExecutor.For(name, workspace);

    public override void EndRun()
    {
        foreach (var msbuild in _toolsByRoot.Values)
        {
            msbuild.EndRun();
        }
    }

    /// <summary>The solution that the command line names, else the script, else nx.json.</summary>
    public static Located? SolutionOf(ReadOptions options, WorkspaceSettings settings, Faults faults)
    {
        var own = settings.Json["boat"] as JObject;
        var inFile = own.String(SolutionSetting, faults);
        if (options.Flags.Text("solution") is { } asFlag)
        {
            return new Located(asFlag, Origin.Flag("solution"));
        }

        if (options.Script.Solution is { } inScript)
        {
            return new Located(inScript, new Origin("BoatSettings.Solution"));
        }

        return inFile is null ? null : new Located(inFile, own?[SolutionSetting].Origin());
    }

    public MSBuildTool MSBuildAt(string root) => _toolsByRoot.GetOrAdd(root, _ => new MSBuildTool(root));

    private static bool Infers(ReadOptions options, WorkspaceSettings settings, Faults faults)
    {
        var inFile = (settings.Json["boat"] as JObject).Boolean(InferSetting, faults);
        return options.Script.InferDotNet ?? inFile ?? true;
    }
}
