using BoatTools.Executors.Docker;
using BoatTools.Executors.DotNet;
using BoatTools.Executors.Publishing;

namespace BoatTools.Executors;

/// <summary>The executors that are written with the same SDK as a user's.</summary>
internal static class BuiltInExecutors
{
    public static IReadOnlyDictionary<string, Func<Executor>> All { get; } = new Dictionary<string, Func<Executor>>(DotNetExecutors.All)
    {
        [DockerBuildExecutor.Name] = () => new DockerBuildExecutor(),
        ["docker:push"] = () => new DockerPushExecutor(),
        ["nuget:publish"] = () => new NuGetPublishExecutor(),
        ["npm:publish"] = () => new NpmPublishExecutor(),
        ["files:copy"] = () => new CopyExecutor(),
    };
}
