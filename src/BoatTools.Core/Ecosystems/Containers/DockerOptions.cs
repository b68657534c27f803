using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using BoatTools.Executors;

namespace BoatTools.Containers;

internal enum TagSource
{
    Commit,
    Files,
    None,
}

internal record DockerOptions
{
    [Description("The program: docker, podman or buildah. By default it is the variable BOAT_DOCKER, and else docker.")]
    public string? Program { get; init; }

    [Description("More tags for the image.")]
    public IReadOnlyList<string> Tags { get; init; } = [];

    [Description("More arguments for the program.")]
    public IReadOnlyList<string> Args { get; init; } = [];

    public Tool ToolFor(ExecutorContext context) =>
        new(context, Program ?? context.Environment.GetValueOrDefault("BOAT_DOCKER", "docker"));
}

internal sealed record DockerBuildOptions : DockerOptions
{
    [Description("The image's name, with its registry and without a tag.")]
    [RegularExpression(@"[a-zA-Z0-9\[]\S*")]
    public required string Image { get; init; }

    [Description("The build's context, from the workspace root. By default it is the project's folder.")]
    public string? Context { get; init; }

    [Description("The Dockerfile, from the workspace root. By default it is the one in the project's folder.")]
    public string? File { get; init; }

    [Description("Build arguments. One with an empty value is taken from the environment.")]
    public IReadOnlyDictionary<string, string> BuildArgs { get; init; } = new Dictionary<string, string>();

    [Description("Where the first tag comes from. An image that has this tag is not built again.")]
    public TagSource TagFrom { get; init; }

    [Description(
        "Globs, from the workspace root, for the files whose hash is the tag. By default, all files of the context.")]
    public IReadOnlyList<string> HashFiles { get; init; } = [];

    [Description("Tries to pull the tag before building it.")]
    public bool Pull { get; init; }
}

internal sealed record DockerPushOptions : DockerOptions
{
    [Description("A docker:build target to run first, whose image and tags are pushed.")]
    [DataType("target")]
    public string? BuildTarget { get; init; }

    [Description("The image, where there is no buildTarget.")]
    [RegularExpression(@"[a-zA-Z0-9\[]\S*")]
    public string? Image { get; init; }
}
