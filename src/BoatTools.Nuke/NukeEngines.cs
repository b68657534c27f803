using System.Runtime.CompilerServices;
using BoatTools.Hosting;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Requests;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Keeps one engine for each build, which an interface cannot hold itself.</summary>
internal static class NukeEngines
{
    private static readonly ConditionalWeakTable<INukeBuild, Engine> Engines = [];
    private static readonly Lazy<EarlyRead> Early = new(
        () => new EarlyRead(NukeBuild.RootDirectory, CommandLine.Flags));

    /// <summary>Nuke needs longer to start than BoatTools needs to read a workspace.</summary>
    public static void StartReading()
    {
        // Not before Nuke has found its root. It has then searched all loaded assemblies, which fails on some of
        // MSBuild's.
        _ = NukeBuild.RootDirectory;
        _ = Early.Value;
    }

    public static Engine Get(INukeBuild build) => Engines.GetValue(build, Create);

    private static Engine Create(INukeBuild build)
    {
        var settings = (build as IBoatWorkspace)?.BoatSettings ?? new BoatSettings();
        var output = new ConsoleOutput(new NukeLog(), () => build.Verbosity == Verbosity.Verbose);
        var host = new HostServices
        {
            Server = build.IsServerBuild ? new NukeServer(build.Host) : null,
            FlagDefaults = () => FlagDefaults(build),
        };
        return new Engine(
            settings,
            build.RootDirectory,
            CommandLine.Flags,
            output,
            host,
            Early.IsValueCreated ? Early.Value : null);
    }

    // Of the build's own parameters, only its configuration is taken to mean what our flag of that name does.
    private static Dictionary<string, Func<object?>> FlagDefaults(INukeBuild build)
    {
        var defaults = new Dictionary<string, Func<object?>>();
        foreach (var flag in BoatFlags.All.Where(flag => flag != "target"))
        {
            if (!BuildParameters.Declares(build.GetType(), flag))
            {
                defaults[flag] = () => ParameterFiles.ValueOf(flag);
            }
            else if (flag == "configuration")
            {
                defaults[flag] = () => BuildParameters.ValueOf(build, flag);
            }
        }

        return defaults;
    }
}
