namespace BoatTools.Executors.DotNet;

/// <summary>Runs one dotnet command, after the run's shared restore.</summary>
/// <param name="arguments">Gives the command's own arguments for the options and the project file.</param>
internal sealed class DotNetExecutor<TOptions>(Func<TOptions, string, ExecutorContext, string[]> arguments) : Executor<TOptions>
    where TOptions : DotNetOptions
{
    public bool Restores { get; init; } = true;

    public bool ArgumentsAreTheProgramsOwn { get; init; }

    public Action<ExecutorContext>? Before { get; init; }

    public Action<TOptions, ExecutorContext>? Afterwards { get; init; }

    // The cache never holds NuGet's restore files, yet whatever follows a hit may need them.
    protected override async Task<string?> HashAsync(TOptions options, ExecutorContext context)
    {
        var project = DotNetProject.For(context.Workspace, context.Step, options);
        if (Restores && !DotNetRestore.HasAssets(project.File))
        {
            await context.Run.Shared<DotNetRestore>().EnsureAsync(project, context);
        }

        return await context.Run.Shared<DotNetVersion>().GetAsync(context);
    }

    protected override async Task<ExecutorResult> ExecuteAsync(TOptions options, ExecutorContext context)
    {
        var project = DotNetProject.For(context.Workspace, context.Step, options);
        if (Restores && await context.Run.Shared<DotNetRestore>().EnsureAsync(project, context) is { Succeeded: false } failure)
        {
            return failure;
        }

        Before?.Invoke(context);
        string[] rest = ArgumentsAreTheProgramsOwn ? ["--", .. options.Args] : [.. options.Args];
        var result = await context.RunProgramAsync("dotnet", [.. arguments(options, project.File, context), .. project.Properties, .. rest]);
        if (result.Succeeded)
        {
            Afterwards?.Invoke(options, context);
        }

        return result;
    }
}
