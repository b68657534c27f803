using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>What one source says about a target, in today's spelling.</summary>
internal sealed record TargetLayer(string Name, JObject Json)
{
    /// <summary>
    /// The key by which a target takes over an inferred one of another name, with that name's defaults.
    /// </summary>
    public const string InferredKey = "inferred";

    /// <summary>The key by which an inferred target tells <c>boat:show</c> why it is run in an unusual way.</summary>
    public const string NoteKey = "__note__";

    /// <summary>
    /// The key by which an inferred target names the configurations in which a bare name passes over it.
    /// </summary>
    public const string LeftOutKey = "__leftOut__";

    /// <summary>
    /// The key by which an inferred target names its <see cref="TargetParts"/>: the option, then those.
    /// </summary>
    public const string PartsKey = "__parts__";

    /// <summary>The executor is only implied, by the <c>command</c> shorthand.</summary>
    public bool IsShorthand { get; private init; }

    public string? Executor => (Json["executor"] as JValue)?.Value as string;

    /// <summary>The command or script, by which two targets of one executor are still different targets.</summary>
    public string? Work => Executor switch
    {
        ExecutorNames.RunCommands => (Option("command") ?? Option("commands"))?.ToText(),
        ExecutorNames.RunScript => Option("script")?.ToText(),
        _ => null,
    };

    public static IEnumerable<TargetLayer> ReadAll(JObject? targets, Faults faults)
    {
        foreach (var entry in targets.Entries())
        {
            if (entry.Value.AsObject($"The target '{entry.Name}'", faults) is { } json)
            {
                yield return Read(entry.Name, json, faults);
            }
        }
    }

    public static TargetLayer Read(string name, JObject json, Faults faults)
    {
        var key = json.ContainsKey("executor") ? "executor" : "builder";
        var executor = json.String(key, faults);
        if (executor is not null && (key == "builder" || ExecutorNames.Current(executor) != executor))
        {
            json["executor"] = new JValue(ExecutorNames.Current(executor)).From(json[key].Origin());
        }

        if (json["command"] is not { } command || command.ToText().Length == 0)
        {
            return new TargetLayer(name, json);
        }

        if (executor is not null)
        {
            var message = $"The target '{name}' has both an executor and a command. "
                + "Move the command into 'options', or remove the executor.";
            faults.Add(command.Origin(), message);
        }

        json.Remove("command");
        json["executor"] = ExecutorNames.RunCommands;
        json["options"] = json.Object("options", faults) ?? [];
        json["options"]!["command"] = command;
        return new TargetLayer(name, json) { IsShorthand = true };
    }

    /// <summary>Whether this layer can build on an earlier one, rather than replace it.</summary>
    public bool Refines(TargetLayer earlier) =>
        Executor is null || earlier.Executor is null
        || (Executor == earlier.Executor && (Work is null || earlier.Work is null || Work == earlier.Work));

    private JToken? Option(string name) => (Json["options"] as JObject)?[name];
}
