using BoatTools.Arguments;
using BoatTools.Executors;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Containers;

/// <summary><c>docker:push</c>.</summary>
internal sealed class DockerPushExecutor : Executor<DockerPushOptions>
{
    internal override JObject Resolve(JObject options, Flags flags, OptionFaults faults)
    {
        options = base.Resolve(options, flags, faults);
        if (options.ContainsKey("buildTarget") == options.ContainsKey("image"))
        {
            faults.All.Add(faults.Origin, $"'{faults.Subject}' needs either a 'buildTarget' or an 'image'.");
        }

        return options;
    }

    protected override async Task<ExecutorResult> ExecuteAsync(DockerPushOptions options, ExecutorContext context)
    {
        if (options.BuildTarget is not { } name)
        {
            var tagged = options.Tags.DefaultIfEmpty("latest").Select(tag => $"{options.Image}:{tag}");
            return await PushAsync(tagged, options, context);
        }

        var target = context.Find(name).Target;
        if (target.Executor != DockerBuildExecutor.Name)
        {
            return ExecutorResult.Failure(
                $"'{target}' is no {DockerBuildExecutor.Name} target, so its image is unknown.");
        }

        var build = OptionSchema.Bind<DockerBuildOptions>(context.GetOptions(name));
        build = build with { Tags = [.. build.Tags, .. options.Tags], Program = options.Program ?? build.Program };
        var built = await context.RunTargetAsync(name, new { build.Tags, build.Program });
        if (!built.Succeeded)
        {
            return built;
        }

        var names = await new DockerImage(build, target.Project, context).NamesAsync();
        return await PushAsync(names, options with { Program = build.Program }, context);
    }

    private static Task<ExecutorResult> PushAsync(
        IEnumerable<string> names,
        DockerPushOptions options,
        ExecutorContext context) =>
        ExecutorResult.AllAsync(names, name => options.ToolFor(context).RunAsync(["push", .. options.Args, name]));
}
