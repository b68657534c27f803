using System.ComponentModel;
using BoatTools.Executors;

namespace BoatTools.DotNet.Publishing;

internal sealed record NuGetPublishOptions : FeedOptions
{
    [Description(
        "The feed: an address, a folder, or a name from nuget.config. By default it is the variable NUGET_SOURCE.")]
    public string? Source { get; init; }

    [Description(
        "Globs for the packages, from the workspace root. "
        + "By default, the outputs of buildTarget or else of the steps before this one.")]
    public IReadOnlyList<string> Packages { get; init; } = [];

    [Description("The environment variable that holds the API key.")]
    public string KeyVariable { get; init; } = "NUGET_API_KEY";
}
