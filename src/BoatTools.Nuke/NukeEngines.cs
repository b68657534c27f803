using System.Runtime.CompilerServices;
using BoatTools.Hosting;
using BoatTools.Running;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Keeps one engine for each build, which an interface cannot hold itself.</summary>
internal static class NukeEngines
{
    private static readonly ConditionalWeakTable<INukeBuild, Engine> Engines = [];
    private static readonly Lazy<EarlyRead> Early = new(
        () => new EarlyRead(NukeBuild.RootDirectory, CommandLine.Flags));

    /// <summary>Nuke needs longer to start than BoatTools needs to read a workspace.</summary>
    public static void StartReading() => _ = Early.Value;

    public static Engine Get(INukeBuild build) => Engines.GetValue(build, Create);

    private static Engine Create(INukeBuild build) =>
        new((build as IBoatWorkspace)?.BoatSettings ?? new BoatSettings(), build.RootDirectory, CommandLine.Flags, new ConsoleOutput(new NukeLog(), () => build.Verbosity == Verbosity.Verbose))
        {
            Early = Early.IsValueCreated ? Early.Value : null,
            Server = build.IsServerBuild ? new NukeServer(build.Host) : null,
        };
}
