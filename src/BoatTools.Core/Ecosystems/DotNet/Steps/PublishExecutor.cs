using BoatTools.Executors;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:publish</c>.</summary>
internal sealed class PublishExecutor : DotNetExecutor<PublishOptions>
{
    /// <summary>Null where the project decides.</summary>
    public static string? FolderOf(TargetStep step, string root) =>
        step.Options["output"]?.ToText() is { } output ? Path.GetFullPath(output, root) : null;

    protected override Task<Footprint> FootprintAsync(PublishOptions options, MSBuildStep step, OutputSet declared)
    {
        var folders = step.Evaluation.Frameworks.Select(build => build.PublishFolder);
        return new Publication(step, options.NoBuild).FootprintAsync([.. folders], declared);
    }

    protected override Task<ExecutorResult> RunAsync(PublishOptions options, MSBuildStep step) =>
        new Publication(step, options.NoBuild).RunAsync();

    protected override Task<ExecutorResult> RunOnSolutionAsync(PublishOptions options, ExecutorContext context) =>
        DotNetCommand.RunOnSolutionAsync(
            context,
            "publish",
            [.. Switch("--no-build", options.NoBuild), .. Tool.Value("--output", options.Output)]);
}
