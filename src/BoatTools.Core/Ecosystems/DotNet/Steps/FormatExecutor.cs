using BoatTools.DotNet.MSBuild;
using BoatTools.Executors;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:format</c>, which takes no MSBuild properties.</summary>
internal sealed class FormatExecutor : DotNetExecutor<FormatOptions>
{
    protected override async Task<ExecutorResult> ExecuteAsync(FormatOptions options, ExecutorContext context)
    {
        if (!context.Project.IsWorkspace || options.ProjectFile is not null)
        {
            return await base.ExecuteAsync(options, context);
        }

        // The command restores by itself, which no build may see half done.
        var run = await DotNetRun.OfAsync(context);
        var subjects = run.SolutionFiles.Count > 0 ? run.SolutionFiles : ProjectFilesOf(context);
        return await run.MSBuild.Session.AloneAsync(
            () => ExecutorResult.AllAsync(subjects, subject => FormatAsync(options, context, subject)));
    }

    protected override Task<ExecutorResult> RunAsync(FormatOptions options, MSBuildStep step) =>
        FormatAsync(options, step.Context, step.Project.Variant.File, "--no-restore");

    protected override async Task<ExecutorResult> RunOnSolutionAsync(FormatOptions options, ExecutorContext context) =>
        await FormatAsync(options, context, (await DotNetRun.OfAsync(context)).SettingsOf(context.Step).File);

    private static List<string> ProjectFilesOf(ExecutorContext context)
    {
        var sources = context.Workspace.Projects.SelectMany(project => project.Origins).Select(origin => origin.Source);
        return [.. sources.Where(ProjectFiles.IsDotNet).Distinct().Select(context.FullPath)];
    }

    private static Task<ExecutorResult> FormatAsync(
        FormatOptions options,
        ExecutorContext context,
        params string[] subject) =>
        DotNetCommand.RunAsync(
            context,
            ["format", .. subject, .. Switch("--verify-no-changes", options.Check)],
            Variants.Merge(),
            options.Args);
}
