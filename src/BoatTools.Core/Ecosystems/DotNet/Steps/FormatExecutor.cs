using BoatTools.DotNet.MSBuild;
using BoatTools.Executors;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:format</c>, which takes no MSBuild properties.</summary>
internal sealed class FormatExecutor : DotNetExecutor<FormatOptions>
{
    protected override Task<ExecutorResult> RunAsync(FormatOptions options, MSBuildStep step) =>
        FormatAsync(options, step.Context, step.Project.Variant.File, "--no-restore");

    protected override async Task<ExecutorResult> RunOnSolutionAsync(FormatOptions options, ExecutorContext context) =>
        await FormatAsync(options, context, (await DotNetRun.OfAsync(context)).SettingsOf(context.Step).File);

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
