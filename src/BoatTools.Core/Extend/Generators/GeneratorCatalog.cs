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

    private readonly List<Entry> _all = WithBuiltIn(registered);

    public string Listing
    {
        get
        {
            var sorted = Shown.OrderBy(entry => entry.Name, StringComparer.Ordinal);
            return string.Join(Environment.NewLine, sorted.SelectMany(Describe));
        }
    }

    private IEnumerable<Entry> Shown => _all.Where(entry => !entry.Generator.IsHidden);

    /// <summary>By <c>package:name</c>, or by a name or an alias alone. There a built-in one wins.</summary>
    public Entry? Find(string name)
    {
        var exact = _all.Find(entry => entry.Name == name) ?? _all.Find(entry => entry.Name == $"{Own}:{name}");
        if (exact is not null)
        {
            return exact;
        }

        var candidates = _all.FindAll(entry => entry.Names.Contains(name));
        if (candidates.Count > 1)
        {
            var fullNames = string.Join(" or ", candidates.Select(entry => entry.Name));
            throw new BoatException($"'{name}' can mean {fullNames}. Give the full name.");
        }

        return candidates.FirstOrDefault();
    }

    public BoatException Unknown(string name, Origin? origin = null)
    {
        var nearest = Spelling.Nearest(name, Shown.SelectMany(entry => entry.Names));
        var hint = Spelling.Hint(name, nearest is null ? Shown.Select(entry => entry.Name) : [nearest]);
        return new(new Fault(origin, $"There is no generator '{name}'.{hint}"));
    }

    /// <summary>
    /// Later wins: the schema's defaults, those in nx.json, what is given, flags. What is still missing is asked for.
    /// </summary>
    public JObject Options(Entry entry, JObject? given, Flags flags, Prompter? prompter)
    {
        var schema = entry.Generator.OptionSchema;
        var faults = new Faults();
        var layers = DefaultsInNxJson(entry, faults).Append(given).OfType<JObject>();
        var withoutAliases = layers.Select(layer => schema.WithFlags(layer, Flags.None));
        var options = schema.WithFlags(JsonValues.Overlay([.. withoutAliases]), flags);
        prompter?.Fill(options, schema, entry.Name);
        options = schema.Complete(options, Flags.None);
        schema.Check(options, new OptionFaults(faults, entry.Name, null));
        faults.ThrowIfAny();
        return options;
    }

    private static List<Entry> WithBuiltIn(IReadOnlyDictionary<string, Generator> generators)
    {
        var builtIn = new Dictionary<string, Generator>
        {
            [$"{Own}:chain"] = new ChainGenerator(),
            [$"{Own}:chain-stage"] = new ChainStageGenerator(),
            [$"{Own}:init"] = new InitGenerator(),
            [$"{Own}:executor"] = new ScaffoldGenerator("Executor"),
            [$"{Own}:generator"] = new ScaffoldGenerator("Generator"),
        };
        var distinct = generators.Concat(builtIn).DistinctBy(entry => entry.Key);
        return [.. distinct.Select(entry => new Entry(entry.Key, entry.Value))];
    }

    private static IEnumerable<string> Describe(Entry entry)
    {
        var generator = entry.Generator;
        var names = string.Join(", ", generator.Aliases.Prepend(entry.Name));
        var heading = $"{names}  {generator.Description}".TrimEnd();
        return [heading, .. generator.OptionSchema.Help.Select(line => $"  {line}"), ""];
    }

    private IEnumerable<JObject?> DefaultsInNxJson(Entry entry, Faults faults)
    {
        var defaults = nxJson.Object("generators", faults);
        foreach (var name in entry.Names.Reverse())
        {
            if (name.Split(':', 2) is [var package, var shortName])
            {
                yield return defaults.Object(package, faults).Object(shortName, faults);
                yield return defaults.Object(name, faults);
            }
        }
    }

    public sealed record Entry(string Name, Generator Generator)
    {
        public IEnumerable<string> Names
        {
            get
            {
                var parts = Name.Split(':', 2);
                var package = parts[0];
                var shortNames = Generator.Aliases.Prepend(parts[1]);
                return shortNames.SelectMany(name => new[] { $"{package}:{name}", name });
            }
        }
    }
}
