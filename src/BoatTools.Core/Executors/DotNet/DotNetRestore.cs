using System.Xml.Linq;
using BoatTools.Files;
using BoatTools.Options;

namespace BoatTools.Executors.DotNet;

/// <summary>
/// Restores all of a run's projects with one command, when the first of them needs it. Restores that ran side by side
/// would fight over the obj folders of the projects that they share.
/// </summary>
internal sealed class DotNetRestore
{
    private readonly Dictionary<string, Restored> _restored = [];
    private readonly HashSet<string> _triedTogether = [];
    private Task _last = Task.CompletedTask;

    public static bool HasAssets(string projectFile) => File.Exists(Path.Join(Path.GetDirectoryName(projectFile), "obj", "project.assets.json"));

    public Task<ExecutorResult> EnsureAsync(DotNetProject project, ExecutorContext context)
    {
        lock (_restored)
        {
            var next = _last.ContinueWith(_ => RestoreAsync(project, context), TaskScheduler.Default).Unwrap();
            _last = next;
            return next;
        }
    }

    private async Task<ExecutorResult> RestoreAsync(DotNetProject project, ExecutorContext context)
    {
        // A step in between may have deleted obj.
        if (_restored.GetValueOrDefault(project.File) == Restored.Now(project))
        {
            return ExecutorResult.Success;
        }

        if (_triedTogether.Add(Variant(project)) && Planned(project, context) is { Count: > 1 } all)
        {
            var entry = WriteEntryPoint(all, context);
            var result = await RunAsync(entry, all, context);
            File.Delete(entry);
            if (result.Succeeded)
            {
                return result;
            }

            // The fault may lie with another project, or with a package that a step of this run has yet to make.
            context.Log.Information("Not every project could be restored, so each is now restored by itself.");
        }

        return await RunAsync(project.File, [project], context);
    }

    // Properties that only stamp a version or pick a configuration still change what some projects restore.
    private static string Variant(DotNetProject project) => string.Join(' ', project.Properties.Append(project.Runtime));

    private static List<DotNetProject> Planned(DotNetProject first, ExecutorContext context) =>
    [
        .. context.Run.Plan.Steps.Where(step => step.Target?.Executor == DotNetExecutors.Build && step.Options.ContainsKey("projectFile"))
            .Select(step => DotNetProject.For(context.Workspace, step, OptionSchema.Bind<BuildOptions>(step.Options)))
            .Where(project => Variant(project) == Variant(first)).Prepend(first).DistinctBy(project => project.File),
    ];

    // This is how NuGet itself restores a solution.
    private static string WriteEntryPoint(List<DotNetProject> projects, ExecutorContext context)
    {
        var path = Path.Join(StateFolder.Create(context.Workspace.Root), $"restore-{Guid.NewGuid():N}.proj");
        var files = string.Join(';', projects.Select(project => DotNetProject.Escape(project.File)));
        new XElement(
            "Project",
            new XElement("PropertyGroup", new XElement("RestoreGraphProjectInput", files)),
            new XElement("Import", new XAttribute("Project", "$(MSBuildToolsPath)/NuGet.targets"))).Save(path);
        return path;
    }

    private async Task<ExecutorResult> RunAsync(string file, List<DotNetProject> projects, ExecutorContext context)
    {
        var result = await context.RunProgramAsync("dotnet", ["restore", file, .. projects[0].Properties, .. Tool.Value("--runtime", projects[0].Runtime)]);
        foreach (var project in result.Succeeded ? projects : [])
        {
            _restored[project.File] = Restored.Now(project);
        }

        return result;
    }

    private sealed record Restored(string Variant, bool HasAssets)
    {
        public static Restored Now(DotNetProject project) => new(DotNetRestore.Variant(project), DotNetRestore.HasAssets(project.File));
    }
}
