using BoatTools.Ecosystems;
using BoatTools.Executors;

namespace BoatTools.Containers;

/// <summary>Container images, through docker, podman or buildah.</summary>
internal sealed class ContainerEcosystem : Ecosystem
{
    protected override IReadOnlyDictionary<string, Func<Executor>> Executors => new Dictionary<string, Func<Executor>>
    {
        [DockerBuildExecutor.Name] = () => new DockerBuildExecutor(),
        ["docker:push"] = () => new DockerPushExecutor(),
    };
}
