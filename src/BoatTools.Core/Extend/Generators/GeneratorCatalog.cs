using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Generators.BuiltIn;
using BoatTools.Json;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>The C# generators that a build knows, and the options that each runs with.</summary>
/// <param name="registered">Those of the script and its packages.</param>
/// <param name="nxJson">The workspace's settings, which may hold defaults.</param>
internal sealed class GeneratorCatalog(IReadOnlyDictionary<string, Generator> registered, JObject nxJson)
{
    private const string Own = "boat";

    private readonly List<Entry> _all =
    [
        .. registered.Concat(new Dictionary<string, Generator>
        {
            [$"{Own}:chain"] = new ChainGenerator(),
            [$"{Own}:chain-stage"] = new ChainStageGenerator(),
            [$"{Own}:init"] = new InitGenerator(),
            [$"{Own}:executor"] = new ScaffoldGenerator("Executor"),
            [$"{Own}:generator"] = new ScaffoldGenerator("Generator"),
        }).DistinctBy(entry => entry.Key).Select(entry => new Entry(entry.Key, entry.Value)),
    ];

    public string Listing => string.Join(Environment.NewLine, _all.Where(entry => !entry.Generator.IsHidden).OrderBy(entry => entry.Name, StringComparer.Ordinal).SelectMany(entry =>
        entry.Generator.OptionSchema.Help.Select(line => $"  {line}").Prepend($"{string.Join(", ", entry.Generator.Aliases.Prepend(entry.Name))}  {entry.Generator.Description}".TrimEnd()).Append("")));

    /// <summary>By <c>package:name</c>, or by a name or an alias alone. There a built-in one wins.</summary>
    public Entry? Find(string name) => _all.Find(entry => entry.Name == name) ?? _all.Find(entry => entry.Name == $"{Own}:{name}") ?? _all.FindAll(entry => entry.Names.Contains(name)) switch
    {
        [] => null,
        [var only] => only,
        var many => throw new BoatException($"'{name}' can mean {string.Join(" or ", many.Select(entry => entry.Name))}. Give the full name."),
    };

    public BoatException Unknown(string name, Origin? origin = null)
    {
        var shown = _all.FindAll(entry => !entry.Generator.IsHidden);
        var nearest = Spelling.Nearest(name, shown.SelectMany(entry => entry.Names));
        return new(new Fault(origin, $"There is no generator '{name}'.{Spelling.Hint(name, nearest is null ? shown.Select(entry => entry.Name) : [nearest])}"));
    }

    /// <summary>Later wins: the schema's defaults, those in nx.json, what is given, flags. What is still missing is asked for.</summary>
    public JObject Options(Entry entry, JObject? given, Flags flags, Prompter? prompter)
    {
        var (schema, faults) = (entry.Generator.OptionSchema, new Faults());
        var defaults = nxJson.Object("generators", faults);
        var layers = entry.Names.Reverse().SelectMany(name => name.Split(':', 2) is [var package, var own] ? new[] { defaults.Object(package, faults).Object(own, faults), defaults.Object(name, faults) } : []);
        var options = schema.WithFlags(JsonValues.Overlay([.. layers.Append(given).OfType<JObject>().Select(layer => schema.WithFlags(layer, Flags.None))]), flags);
        prompter?.Fill(options, schema, entry.Name);
        options = schema.Complete(options, Flags.None);
        schema.Check(options, new OptionFaults(faults, entry.Name, null));
        faults.ThrowIfAny();
        return options;
    }

    public sealed record Entry(string Name, Generator Generator)
    {
        public IEnumerable<string> Names => Generator.Aliases.Prepend(Name.Split(':', 2)[1]).SelectMany(name => new[] { $"{Name.Split(':')[0]}:{name}", name });
    }
}
