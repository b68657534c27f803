using BoatTools.Executors;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:run</c>. Its arguments are the program's own.</summary>
internal sealed class RunExecutor : DotNetExecutor<LaunchOptions>
{
    protected override async Task<ExecutorResult> RunAsync(LaunchOptions options, MSBuildStep step)
    {
        if (!await step.EnsureBuiltAsync(options.NoBuild))
        {
            return step.ResultOf(succeeded: false, "build");
        }

        string[] command =
        [
            "run", "--project", step.Project.Variant.File, "--no-build",
            .. Tool.Value("--framework", options.Framework),
            .. Tool.Value("--launch-profile", options.LaunchProfile),
            .. Switch("--no-launch-profile", options.NoLaunchProfile),
        ];
        return await step.RunCommandAsync(command, last: ["--", .. options.Args]);
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(LaunchOptions options, ExecutorContext context) =>
        Task.FromResult(ExecutorResult.Failure("A solution cannot be run. Set the option 'projectFile' to a program."));
}
