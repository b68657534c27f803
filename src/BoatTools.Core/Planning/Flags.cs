using BoatTools.Diagnostics;

namespace BoatTools.Planning;

/// <summary>The flags of a request. As in the hosts, case and dashes in a name do not matter.</summary>
/// <param name="entries">Each flag as often as it was given; a bare flag has no value.</param>
internal sealed class Flags(IEnumerable<KeyValuePair<string, string?>> entries)
{
    public static readonly Flags None = new([]);

    private static readonly string[] Own =
        ["target", "run", "configuration", "projects", "exclude", "affected", "base", "head", "parallel", "keep-going", "skip-cache", "shard", "watch"];

    private readonly List<KeyValuePair<string, string?>> _entries = [.. entries];

    public bool IsEmpty => _entries.Count == 0;

    public IEnumerable<string> Names => _entries.Select(entry => entry.Key).DistinctBy(Normalize);

    /// <summary>Each flag as it was given.</summary>
    public IReadOnlyList<KeyValuePair<string, string?>> Entries => _entries;

    public static bool SameName(string left, string right) => Normalize(left) == Normalize(right);

    /// <summary>Flags that a program passes instead of the command line.</summary>
    public static Flags From(IReadOnlyDictionary<string, string>? values) =>
        new(values?.Select(entry => KeyValuePair.Create(entry.Key.TrimStart('-'), (string?)entry.Value)) ?? []);

    public bool Has(string name) => Values(name).Any();

    /// <summary>The last value, where a bare flag reads as "true"; null when the flag is absent.</summary>
    public string? Text(string name) => Has(name) ? Values(name).Last() ?? "true" : null;

    /// <summary>The last value of a flag that means nothing without one.</summary>
    public string? Value(string name) => Has(name) ? Values(name).Last() ?? throw NeedsValue(name) : null;

    /// <summary>The items of a flag that is repeated or has commas; null when it is absent. Commas inside braces belong to a glob.</summary>
    public List<string>? List(string name) => Has(name) ? [.. Values(name).SelectMany(value => Split(value ?? throw NeedsValue(name)))] : null;

    public bool Switch(string name) => Text(name) is { } text && (bool.TryParse(text, out var on)
        ? on
        : throw new BoatException(new Fault(Origin.Flag(name), "This flag takes no value, or true or false.")));

    /// <summary>The flags that a target may take, which are all but those that steer the run.</summary>
    public Flags ForTargets() => Without(Own);

    public Flags Without(params string[] names) => new(_entries.Where(entry => !Array.Exists(names, name => SameName(name, entry.Key))));

    /// <summary>These flags, with each one that <paramref name="others"/> has replaced.</summary>
    public Flags With(Flags others) => new([.. Without([.. others.Names])._entries, .. others._entries]);

    public Flags Only(params string[] names) => new(_entries.Where(entry => Array.Exists(names, name => SameName(name, entry.Key))));

    private static string Normalize(string name) => name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();

    private static BoatException NeedsValue(string name) => new(new Fault(Origin.Flag(name), "This flag needs a value."));

    private static IEnumerable<string> Split(string value)
    {
        for (int i = 0, start = 0, depth = 0; i <= value.Length; i++)
        {
            depth += i == value.Length ? -depth : value[i] == '{' ? 1 : value[i] == '}' ? -1 : 0;
            if (depth <= 0 && (i == value.Length || value[i] == ','))
            {
                if (value[start..i].Trim() is { Length: > 0 } item)
                {
                    yield return item;
                }

                start = i + 1;
            }
        }
    }

    private IEnumerable<string?> Values(string name) => _entries.Where(entry => SameName(entry.Key, name)).Select(entry => entry.Value);
}
