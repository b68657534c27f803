using BoatTools.Containers;
using BoatTools.DotNet;
using BoatTools.JavaScript;

namespace BoatTools.Ecosystems;

/// <summary>The one place outside its own folder that names an ecosystem.</summary>
internal static class AllEcosystems
{
    /// <summary>What a later one says about a project wins, and an earlier one's executor.</summary>
    public static List<Ecosystem> Create() =>
        [new DotNetEcosystem(), new ContainerEcosystem(), new JavaScriptEcosystem()];
}
