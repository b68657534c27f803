using BoatTools.Executors;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:run</c>. Its arguments are the program's own.</summary>
internal sealed class RunExecutor : DotNetExecutor<BuiltOptions>
{
    protected override async Task<ExecutorResult> RunAsync(BuiltOptions options, MSBuildStep step)
    {
        if (!await step.EnsureBuiltAsync(options.NoBuild))
        {
            return step.ResultOf(succeeded: false, "build");
        }

        var framework = Tool.Value("--framework", options.Framework);
        string[] command = ["run", "--project", step.Project.Variant.File, "--no-build", .. framework];
        return await step.RunCommandAsync(command, last: ["--", .. options.Args]);
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(BuiltOptions options, ExecutorContext context) =>
        Task.FromResult(ExecutorResult.Failure("A solution cannot be run. Set the option 'projectFile' to a program."));
}
