using System.Runtime.CompilerServices;
using BoatTools.Hosting;
using BoatTools.Running;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Keeps one engine for each build, which an interface cannot hold itself.</summary>
internal static class NukeEngines
{
    private static readonly ConditionalWeakTable<INukeBuild, Engine> Engines = [];

    public static Engine Get(INukeBuild build) => Engines.GetValue(build, Create);

    private static Engine Create(INukeBuild build) =>
        new((build as IBoatWorkspace)?.BoatSettings ?? new BoatSettings(), build.RootDirectory, CommandLine.Flags, new ConsoleOutput(new NukeLog(), () => build.Verbosity == Verbosity.Verbose))
        {
            Server = build.IsServerBuild ? new NukeServer(build.Host) : null,
        };
}
