using System.Globalization;
using BoatTools.Arguments;
using BoatTools.Logging;
using BoatTools.Processes;
using BoatTools.Workspaces.Reading;

namespace BoatTools;

/// <summary>What a host and its script have given one build. It holds no state of a run.</summary>
/// <param name="root">The full path of the workspace.</param>
/// <param name="settings">The script's settings.</param>
/// <param name="commandLine">The flags that the user has typed.</param>
/// <param name="output">The host's log and console.</param>
internal sealed class BuildContext(string root, BoatSettings settings, Flags commandLine, Output output)
{
    public string Root => root;

    public BoatSettings Settings => settings;

    public Flags CommandLine => commandLine;

    public Output Output => output;

    public HostServices Host { get; init; } = new();

    /// <summary>Gets a copy of the caller's environment variables.</summary>
    public Func<Dictionary<string, string>> Environment => Host.Environment;

    /// <summary>The command line, then the script's defaults, then the host's.</summary>
    public Flags Flags => field ??= WithDefaults();

    public ReadOptions ReadOptions() => new(settings, Flags, Environment());

    /// <summary>The values of <see cref="BoatSettings.SetProperty"/>, as they are now.</summary>
    public Dictionary<string, string> ReadProperties()
    {
        var properties = new Dictionary<string, string>();
        foreach (var (name, read) in settings.Properties)
        {
            if (Read(read, $"The property '{name}' is read when the first step needs it") is { } value)
            {
                properties[name] = value;
            }
        }

        return properties;
    }

    private static string? Read(Func<object?> read, string moment)
    {
        try
        {
            return read() switch
            {
                null => null,
                bool isOn => isOn ? "true" : "false",
                var value => Convert.ToString(value, CultureInfo.InvariantCulture),
            };
        }
        catch (Exception error)
        {
            throw new BoatException($"{moment}, and the script could not give it then. {error.Message}", error);
        }
    }

    private Flags WithDefaults()
    {
        var flags = commandLine;
        foreach (var (name, read) in settings.FlagDefaults.Concat(Host.FlagDefaults()))
        {
            flags = flags.WithDefault(name, () => Read(read, $"The default of --{name} is read when the plan is made"));
        }

        return flags;
    }
}

/// <summary>What a host may know besides the command line.</summary>
internal sealed record HostServices
{
    public Func<Dictionary<string, string>> Environment { get; init; } = Variable.Current;

    public IBuildServer? Server { get; init; }

    /// <summary>The shell line that usually starts such a build.</summary>
    public string Command { get; init; } = "./build.sh";

    /// <summary>Gets the defaults for flags that the host has from its own settings.</summary>
    public Func<Dictionary<string, Func<object?>>> FlagDefaults { get; init; } = () => [];
}
