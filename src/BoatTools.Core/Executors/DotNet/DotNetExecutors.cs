using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Outputs;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors.DotNet;

/// <summary>The <c>dotnet:</c> executors: each turns its options into the arguments of one command.</summary>
internal static class DotNetExecutors
{
    public const string Build = "dotnet:build";
    public const string Pack = "dotnet:pack";

    public static IReadOnlyDictionary<string, Func<Executor>> All { get; } = new Dictionary<string, Func<Executor>>
    {
        [Build] = () => new DotNetExecutor<BuildOptions>((options, file, context) =>
        [
            "build", file, "--no-restore", .. Framework(options), .. Switch("--no-dependencies", options.NoDependencies && OthersHaveBuilt(options, context)),

            // MSBuild goes by file times, and what it wrongly thinks is up to date would be cached for good. This makes it compile.
            .. Switch("-p:NonExistentFile=never/written", context.Step.Target!.Cache),
        ]),
        ["dotnet:test"] = () => new DotNetExecutor<TestOptions>((options, file, context) =>
            ["test", .. Switch("--project", UsesTestingPlatform(context)), file, .. Built(options, context), .. Tool.Value("--filter", options.Filter)]),
        [Pack] = () => new DotNetExecutor<PackOptions>((options, file, context) =>
            ["pack", file, options.NoBuild && OthersHaveBuilt(options, context) ? "--no-build" : "--no-restore", .. Output(options.Output, context)])
        {
            Before = DeleteEarlierPackages,
        },
        ["dotnet:publish"] = () => new DotNetExecutor<PublishOptions>((options, file, context) =>
            ["publish", file, .. Built(options, context), .. Output(options.Output, context)]),
        ["dotnet:run"] = () => new DotNetExecutor<BuiltOptions>((options, file, context) => ["run", "--project", file, .. Built(options, context)])
        {
            ArgumentsAreTheProgramsOwn = true,
        },
        ["dotnet:clean"] = () => new DotNetExecutor<CleanOptions>((options, file, _) => ["clean", file, "--verbosity", "minimal", "-p:BuildProjectReferences=false", .. Framework(options)])
        {
            Restores = false,
            Afterwards = DeleteFolders,
        },
        ["dotnet:format"] = () => new DotNetExecutor<FormatOptions>((options, file, _) => ["format", file, "--no-restore", .. Switch("--verify-no-changes", options.Check)]),
    };

    private static string[] Switch(string name, bool on) => on ? [name] : [];

    private static string[] Output(string? folder, ExecutorContext context) => Tool.Value("--output", folder is null ? null : context.FullPath(folder));

    private static string[] Framework(FrameworkOptions options) => [.. Tool.Value("--framework", options.Framework), .. Tool.Value("--runtime", options.Runtime)];

    private static string[] Built(BuiltOptions options, ExecutorContext context) =>
        [options.NoBuild && OthersHaveBuilt(options, context) ? "--no-build" : "--no-restore", .. Framework(options)];

    // A flag, a chain or a configuration of one project's own can make a step want something other than what was built for it.
    private static bool OthersHaveBuilt(MSBuildOptions options, ExecutorContext context)
    {
        var earlier = context.Step.Earlier().Where(step => step.Target?.Executor == Build).ToLookup(step => step.Target!.Project);
        return (options is BuildOptions ? context.Project.Dependencies : [context.Project]).Where(earlier.Contains).All(project => earlier[project].Any(build =>
            DotNetProject.ConfigurationOf(build) == DotNetProject.ConfigurationOf(context.Step)
            && (project != context.Project || (build.Options["runtime"]?.ToText() == (options as FrameworkOptions)?.Runtime && HasProperties(build.Options, options)))));
    }

    private static bool HasProperties(JObject build, MSBuildOptions options) => options.Properties.All(property => (build["properties"] as JObject)?[property.Key]?.ToText() == property.Value);

    private static bool UsesTestingPlatform(ExecutorContext context) =>
        JsonParser.ReadObject(new DiskFiles(context.Workspace.Root), "global.json", new Faults())?.SelectToken("test.runner")?.ToText() == "Microsoft.Testing.Platform";

    // The packages of other versions would go into this version's cache entry. A hit deletes them too.
    private static void DeleteEarlierPackages(ExecutorContext context)
    {
        var outputs = context.Target.Cache ? OutputPatterns.Of(context.Step, context.Workspace, new Faults()).Scan(context.Workspace.Root) : [];
        foreach (var package in outputs.Where(found => found.Stamp.Kind == FileKind.File && found.Path.EndsWith("nupkg", StringComparison.Ordinal)))
        {
            File.Delete(context.FullPath(package.Path));
        }
    }

    private static void DeleteFolders(CleanOptions options, ExecutorContext context)
    {
        foreach (var folder in options.Folders.Select(folder => WorkspacePath.From(context.Workspace.Root, folder)))
        {
            if (WorkspacePath.Escapes(folder) || WorkspacePath.Contains(folder, context.Project.Root))
            {
                throw new BoatException($"The folder '{folder}' holds the project or lies outside the workspace, so it is not deleted.");
            }

            if (Directory.Exists(context.FullPath(folder)))
            {
                Directory.Delete(context.FullPath(folder), recursive: true);
            }
        }
    }
}
