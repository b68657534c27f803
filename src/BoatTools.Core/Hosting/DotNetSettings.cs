using BoatTools.Diagnostics;
using BoatTools.Executors.DotNet;
using BoatTools.Json;
using BoatTools.MSBuild;
using BoatTools.Planning;
using BoatTools.Workspaces.DotNet;

namespace BoatTools.Hosting;

/// <summary>What the command line and the script say about .NET projects.</summary>
internal static class DotNetSettings
{
    public static DotNetReading For(
        MSBuildTool msbuild,
        Flags flags,
        BoatSettings settings,
        IReadOnlyDictionary<string, string> environment) =>
        new(msbuild, environment) { Properties = new(() => PropertyFlags.Read(flags)), Solution = SolutionOf(flags, settings) };

    private static Located? SolutionOf(Flags flags, BoatSettings settings)
    {
        if (flags.Text("solution") is { } named)
        {
            return new Located(named, Origin.Flag("solution"));
        }

        return settings.Solution is null ? null : new Located(settings.Solution, new Origin("BoatSettings.Solution"));
    }
}
