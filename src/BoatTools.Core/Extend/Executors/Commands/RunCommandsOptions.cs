using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors.Commands;

/// <summary>The options of <c>nx:run-commands</c>.</summary>
internal sealed class RunCommandsOptions
{
    /// <summary>The option that holds the flags which a command's <c>{args.name}</c> asks for.</summary>
    public const string FlagsKey = "__flags__";

    private static readonly HashSet<string> OwnKeys =
    [
        "command", "commands", "color", "parallel", "readyWhen", "cwd", "args", "envFile", "env", "forwardAllArgs",
        "usePty", "streamOutput", "verbose", "tty", "__unparsed__", FlagsKey,
    ];

    public RunCommandsOptions(JObject json, Faults faults)
    {
        var forwardAll = json.Boolean("forwardAllArgs", faults) ?? true;
        var single = string.Join(' ', json.Texts("command", faults));
        Commands = single.Length > 0
            ? [new Entry(single, json["command"].Origin(), forwardAll, null)]
            : [.. (json.Array("commands", faults) ?? []).Select(entry => ReadEntry(entry, forwardAll, faults))];
        Parallel = single.Length > 0 || (json.Boolean("parallel", faults) ?? true);
        ReadyWhen = json.Texts("readyWhen", faults);
        Cwd = json.String("cwd", faults) ?? "";
        EnvFile = json.String("envFile", faults);
        Color = json.Boolean("color", faults) ?? false;
        Env = ReadVariables(json.Object("env", faults), faults);
        Args = new Located(string.Join(' ', json.Texts("args", faults)), json["args"].Origin());
        Extra = [.. json.Properties().Where(property => !OwnKeys.Contains(property.Name))];
        Flags = json[FlagsKey] as JObject;
    }

    public IReadOnlyList<Entry> Commands { get; }

    public bool Parallel { get; }

    public IReadOnlyList<string> ReadyWhen { get; }

    public string Cwd { get; }

    public string? EnvFile { get; }

    public bool Color { get; }

    public IReadOnlyDictionary<string, string> Env { get; }

    public Located Args { get; }

    /// <summary>The options that are meant for the command.</summary>
    public IReadOnlyList<JProperty> Extra { get; }

    public JObject? Flags { get; }

    private static Dictionary<string, string> ReadVariables(JObject? env, Faults faults) => env.Entries().ToDictionary(
        variable => variable.Name,
        variable => variable.Value.AsString($"The variable '{variable.Name}'", faults) ?? "");

    private static Entry ReadEntry(JToken entry, bool forwardAll, Faults faults)
    {
        if (entry is not JObject json)
        {
            var text = entry.AsString("An entry of 'commands' that is no object", faults) ?? "";
            return new Entry(text, entry.Origin(), forwardAll, Prefix: null);
        }

        if (!json.ContainsKey("command"))
        {
            faults.Add(json.Origin(), "An object in 'commands' needs a 'command'.");
        }

        return new Entry(
            json.String("command", faults) ?? "",
            json["command"].Origin(),
            json.Boolean("forwardAllArgs", faults) ?? forwardAll,
            json.String("prefix", faults));
    }

    public sealed record Entry(string Text, Origin? Origin, bool ForwardsAll, string? Prefix);
}
