using BoatTools.Files;
using BoatTools.MSBuild;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.Executors.DotNet;

/// <summary><c>dotnet:clean</c>: MSBuild deletes what its builds wrote. It needs no restore.</summary>
internal sealed class CleanExecutor : Executor<CleanOptions>
{
    protected override async Task<ExecutorResult> ExecuteAsync(CleanOptions options, ExecutorContext context)
    {
        var folders = options.Folders.Select(folder => Checked(folder, context)).ToList();
        var result = await CleanAsync(context);
        foreach (var folder in folders.Where(folder => result.Succeeded && Directory.Exists(folder)))
        {
            Directory.Delete(folder, recursive: true);
        }

        return result;
    }

    private static async Task<ExecutorResult> CleanAsync(ExecutorContext context)
    {
        var run = await DotNetRun.OfAsync(context);
        var settings = run.SettingsOf(context.Step);
        if (ProjectFiles.IsSolutionOrFilter(settings.File))
        {
            return await DotNetCommand.RunOnSolutionAsync(context, "clean", "--verbosity", "minimal");
        }

        var project = run.Solutions.VariantOf(settings.File, settings.Configuration, settings.Properties).With(MSBuildStep.WithoutReferences);
        if (settings.NeedsCommandLine)
        {
            return await DotNetCommand.RunAsync(context, ["clean", settings.File, "--verbosity", "minimal"], project.Properties, settings.Arguments);
        }

        // A property of its own keeps a later build in the session from taking this one's state for its own.
        var job = new BuildJob(project.With("BoatIsCleaning", "true"), ["Clean"]);
        var needs = new BuildNeeds { Files = new Dictionary<string, string>() };
        var outcome = await run.MSBuild.Session.BuildAsync(job, needs, DotNetRun.JobOf(context));
        return outcome.Succeeded ? ExecutorResult.Success : ExecutorResult.Failure($"MSBuild could not clean {Path.GetFileName(settings.File)}.");
    }

    private static string Checked(string name, ExecutorContext context)
    {
        var folder = WorkspacePath.From(context.Workspace.Root, name);
        if (WorkspacePath.Escapes(folder) || WorkspacePath.Contains(folder, context.Project.Root))
        {
            throw new BoatException($"The folder '{folder}' holds the project or lies outside the workspace, so it is not deleted.");
        }

        return context.FullPath(folder);
    }
}
