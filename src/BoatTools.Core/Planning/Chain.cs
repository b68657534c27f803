using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>The options of a chain target, and the order of members that follows from them.</summary>
internal sealed class Chain
{
    public static readonly string[] Blocks = ["preTargets", "targets", "postTargets"];

    private readonly List<Part> _parts;
    private readonly List<string>? _run;

    public Chain(JObject options, Faults faults)
    {
        _parts = [ReadPart(null, options, ["stages", "run"], faults)];
        foreach (var stage in options.Object("stages", faults).Entries())
        {
            _parts.Add(ReadPart(stage.Name, stage.Value.AsObject($"The stage '{stage.Name}'", faults), ["explicit"], faults));
        }

        _run = options["run"] is null or JValue { Value: null } ? null : [.. options.Texts("run", faults).SelectMany(item => item.Split(',', StringSplitOptions.TrimEntries))];
    }

    /// <summary>The root, then each stage in the order of definition.</summary>
    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>The members of the root and of every stage, selected or not.</summary>
    public IEnumerable<ChainMember> AllMembers => _parts.SelectMany(part => part.Blocks.SelectMany(block => block));

    /// <summary>The stage names of a chain target, in any of its configurations.</summary>
    public static IEnumerable<string> StagesOf(TargetDefinition target) =>
        target.ConfigurationOptions.Entries().Select(entry => entry.Value as JObject).Prepend(target.Options)
            .SelectMany(options => (options?["stages"] as JObject).Entries()).Select(stage => stage.Name);

    /// <summary>Lets <c>--run</c> and flags named after a block replace those options.</summary>
    public static JObject WithFlags(JObject options, Flags flags)
    {
        foreach (var name in Blocks.Append("run"))
        {
            if (flags.List(name) is { } items)
            {
                options[name] = new JArray(items.Select(item => new JValue(item).From(Origin.Flag(name)))).From(Origin.Flag(name));
            }
        }

        return options;
    }

    public bool Selects(Part part) => part.Stage is null || (_run?.Contains(part.Stage) ?? !part.IsExplicit);

    /// <summary>The members to run. <paramref name="identity"/> tells which of them are repeats.</summary>
    public IEnumerable<ChainMember> Order(Func<ChainMember, object> identity) =>
        Block(0).DistinctBy(identity).Concat(Block(1)).Concat(Block(2).DistinctBy(identity));

    private IEnumerable<ChainMember> Block(int index) => _parts.Where(Selects).SelectMany(part => part.Blocks[index]);

    private static Part ReadPart(string? stage, JObject? json, string[] otherKeys, Faults faults)
    {
        string[] known = [.. Blocks, .. otherKeys];
        foreach (var unknown in json.Entries().Where(entry => !known.Contains(entry.Name)))
        {
            // The original ignores what it does not know, so only a likely typo stops the run.
            Action<Origin?, string> report = Spelling.Nearest(unknown.Name, known) is null ? faults.Warn : faults.Add;
            report(unknown.Value.Origin(), $"A {(stage is null ? "chain" : "stage")} has no option '{unknown.Name}'.{Spelling.Hint(unknown.Name, known)}");
        }

        var blocks = Array.ConvertAll(Blocks, block => json.Strings(block, faults).ConvertAll(name => new ChainMember(name.Text, name.Origin, stage)));
        return new Part(stage, json.Boolean("explicit", faults) ?? false, blocks);
    }

    /// <summary>The root or one stage, with its members for each of <see cref="Chain.Blocks"/>.</summary>
    public sealed record Part(string? Stage, bool IsExplicit, List<ChainMember>[] Blocks);
}
