using BoatTools.Executors;

namespace BoatTools.Containers;

/// <summary><c>docker:build</c>. It uses only commands that docker, podman and buildah have in common.</summary>
internal sealed class DockerBuildExecutor : Executor<DockerBuildOptions>
{
    public const string Name = "docker:build";

    protected override async Task<ExecutorResult> ExecuteAsync(DockerBuildOptions options, ExecutorContext context)
    {
        var docker = options.ToolFor(context);
        var image = new DockerImage(options, context.Project, context);
        if (!File.Exists(context.FullPath(image.File)))
        {
            return ExecutorResult.Failure($"There is no Dockerfile at {image.File}.");
        }

        var names = await image.NamesAsync();
        if (image.IsProof(names) && await ExistsAsync(docker, names[0], image.Recipe, options.Pull))
        {
            context.Log.Information($"{names[0]} exists, so it is not built again.");
            return await ExecutorResult.AllAsync(names.Skip(1), name => docker.RunAsync("tag", names[0], name));
        }

        return await docker.RunAsync(
        [
            "build",
            "--file", context.FullPath(image.File),
            "--label", $"boattools.recipe={image.Recipe}",
            .. names.SelectMany(name => new[] { "--tag", name }),
            .. options.BuildArgs.SelectMany(argument => BuildArgument(argument.Key, argument.Value)),
            .. options.Args,
            context.FullPath(image.Context),
        ]);
    }

    private static string[] BuildArgument(string name, string value) =>
        ["--build-arg", value.Length == 0 ? name : $"{name}={value}"];

    private static async Task<bool> ExistsAsync(Tool docker, string name, string recipe, bool pull)
    {
        if (await ExistsLocallyAsync(docker, name, recipe))
        {
            return true;
        }

        if (!pull)
        {
            return false;
        }

        var pulled = await docker.ReadAsync("pull", name);
        return pulled.ExitCode == 0 && await ExistsLocallyAsync(docker, name, recipe);
    }

    private static async Task<bool> ExistsLocallyAsync(Tool docker, string name, string recipe)
    {
        var description = await docker.ReadAsync("inspect", "--type", "image", name);
        return description.Output.Contains(recipe, StringComparison.Ordinal);
    }
}
