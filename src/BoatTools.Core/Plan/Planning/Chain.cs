using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>The options of a chain, and the order of members that follows from them.</summary>
internal sealed class Chain
{
    public const string Pre = "preTargets";
    public const string Main = "targets";
    public const string Post = "postTargets";
    public const string Finally = "finallyTargets";

    public static readonly string[] Blocks = [Pre, Main, Post, Finally];

    private readonly List<Part> _parts;
    private readonly List<string>? _run;

    public Chain(JObject options, Faults faults)
    {
        _parts = [ReadPart(null, options, ["stages", "run", "keepGoing"], faults)];
        KeepsGoing = options.Boolean("keepGoing", faults) ?? false;
        foreach (var stage in options.Object("stages", faults).Entries())
        {
            var json = stage.Value.AsObject($"The stage '{stage.Name}'", faults);
            _parts.Add(ReadPart(stage.Name, json, ["explicit"], faults));
        }

        if (options["run"] is not (null or JValue { Value: null }))
        {
            _run = [.. options.Texts("run", faults).SelectMany(item => item.Split(',', StringSplitOptions.TrimEntries))];
        }
    }

    /// <summary>Whether the other projects of a <c>*:name</c> member of the root go on after one has failed.</summary>
    public bool KeepsGoing { get; }

    /// <summary>The root, then each stage in the order of definition.</summary>
    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>The members of the root and of every stage, selected or not.</summary>
    public IEnumerable<ChainMember> AllMembers =>
        _parts.SelectMany(part => Blocks.SelectMany(block => part.Blocks[block]));

    /// <summary>The stage names of a chain, in any of its configurations.</summary>
    public static IEnumerable<string> StagesOf(TargetDefinition target)
    {
        var layers = target.ConfigurationOptions.Entries()
            .Select(entry => entry.Value as JObject)
            .Prepend(target.Options);
        return layers.SelectMany(options => (options?["stages"] as JObject).Entries()).Select(stage => stage.Name);
    }

    /// <summary>Lets <c>--run</c> and flags named after a block replace those options.</summary>
    public static JObject WithFlags(JObject options, Flags flags)
    {
        foreach (var name in Blocks.Append("run"))
        {
            if (flags.List(name) is { } items)
            {
                var origin = Origin.Flag(name);
                options[name] = new JArray(items.Select(item => new JValue(item).From(origin))).From(origin);
            }
        }

        return options;
    }

    public bool Selects(Part part) => part.Stage is null || (_run?.Contains(part.Stage) ?? !part.IsExplicit);

    /// <summary>The members to run up to the first failure. <paramref name="identity"/> tells the repeats.</summary>
    public IEnumerable<ChainMember> Order(Func<ChainMember, object> identity) =>
        [.. Selected(Pre).DistinctBy(identity), .. Selected(Main), .. Selected(Post).DistinctBy(identity)];

    /// <summary>The members to run after those, whatever their result.</summary>
    public IEnumerable<ChainMember> CleanUps(Func<ChainMember, object> identity) =>
        Selected(Finally).DistinctBy(identity);

    private static Part ReadPart(string? stage, JObject? json, string[] otherKeys, Faults faults)
    {
        string[] known = [.. Blocks, .. otherKeys];
        foreach (var unknown in json.Entries().Where(entry => !known.Contains(entry.Name)))
        {
            // The original ignores what it does not know, so only a likely typo stops the run.
            Action<Origin?, string> report = Spelling.Nearest(unknown.Name, known) is null ? faults.Warn : faults.Add;
            var kind = stage is null ? "chain" : "stage";
            report(
                unknown.Value.Origin(),
                $"A {kind} has no option '{unknown.Name}'.{Spelling.Hint(unknown.Name, known)}");
        }

        return new Part(
            stage,
            json.Boolean("explicit", faults) ?? false,
            Blocks.ToDictionary(block => block, MembersOf));

        List<ChainMember> MembersOf(string block) =>
            json.Strings(block, faults).ConvertAll(name => new ChainMember(name.Text, name.Origin, stage, block));
    }

    private IEnumerable<ChainMember> Selected(string block) =>
        _parts.Where(Selects).SelectMany(part => part.Blocks[block]);

    /// <summary>The root or one stage, with its members for each of <see cref="Chain.Blocks"/>.</summary>
    public sealed record Part(string? Stage, bool IsExplicit, Dictionary<string, List<ChainMember>> Blocks);
}
