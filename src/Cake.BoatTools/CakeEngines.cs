using System.Runtime.CompilerServices;
using BoatTools;
using BoatTools.Arguments;
using BoatTools.Hosting;
using BoatTools.Logging;
using Cake.Core;
using Cake.Core.Diagnostics;

namespace Cake.BoatTools;

/// <summary>Keeps one engine for each build, so that all aliases share its settings and its workspace.</summary>
internal static class CakeEngines
{
    // Cake wraps its context for setup and tasks, but all wrappers share the arguments.
    private static readonly ConditionalWeakTable<ICakeArguments, Engine> Engines = [];
    private static readonly ConditionalWeakTable<ICakeArguments, BoatSettings> Settings = [];

    // Frosting's package is compiled from these sources too.
    private static string Command =>
        typeof(CakeEngines).Assembly.GetName().Name == "Cake.BoatTools" ? "dotnet cake" : "./build.sh";

    public static BoatSettings SettingsOf(ICakeContext context) => Settings.GetOrCreateValue(context.Arguments);

    public static Engine Get(ICakeContext context) =>
        Engines.TryGetValue(context.Arguments, out var engine) ? engine : Create(context, SettingsOf(context));

    public static Engine Create(ICakeContext context, BoatSettings settings)
    {
        var flags = new Flags(context.Arguments.GetArguments().SelectMany(EachValue));
        var output = new ConsoleOutput(new CakeLog(context.Log), () => context.Log.Verbosity >= Verbosity.Verbose);
        var host = new HostServices { Server = CakeServer.Of(context), Command = Command };
        var engine = new Engine(settings, context.Environment.WorkingDirectory.FullPath, flags, output, host);
        Settings.AddOrUpdate(context.Arguments, settings);
        Engines.AddOrUpdate(context.Arguments, engine);
        return engine;
    }

    private static IEnumerable<KeyValuePair<string, string?>> EachValue(KeyValuePair<string, ICollection<string>> flag) =>
        flag.Value.DefaultIfEmpty().Select(value => KeyValuePair.Create(flag.Key, value));
}
