using BoatTools.Diagnostics;

namespace BoatTools.Arguments;

/// <summary>The flags of a request. As in the hosts, case and dashes in a name do not matter.</summary>
/// <param name="entries">Each flag as often as it was given; a bare flag has no value.</param>
internal sealed class Flags(IEnumerable<KeyValuePair<string, string?>> entries)
{
    public static readonly Flags None = new([]);

    private const string Negation = "no-";

    private readonly List<KeyValuePair<string, string?>> _entries = [.. entries];

    public bool IsEmpty => _entries.Count == 0;

    public IEnumerable<string> Names =>
        _entries.Select(entry => entry.Key).DistinctBy(WithoutDashes, StringComparer.OrdinalIgnoreCase);

    /// <summary>Each flag as it was given.</summary>
    public IReadOnlyList<KeyValuePair<string, string?>> Entries => _entries;

    /// <summary>The names of those that nobody typed.</summary>
    private IReadOnlyList<string> Defaults { get; init; } = [];

    public static bool SameName(string left, string right) =>
        WithoutDashes(left).Equals(WithoutDashes(right), StringComparison.OrdinalIgnoreCase);

    /// <summary>Flags that a program passes instead of the command line.</summary>
    public static Flags From(IReadOnlyDictionary<string, string>? values) =>
        new(values?.Select(entry => KeyValuePair.Create(entry.Key.TrimStart('-'), (string?)entry.Value)) ?? []);

    /// <summary>The name that <c>--no-name</c> turns off; any other name as it is.</summary>
    public static string WithoutNegation(string name) =>
        name.StartsWith(Negation, StringComparison.OrdinalIgnoreCase) ? name[Negation.Length..] : name;

    public bool Has(string name) => _entries.Exists(entry => IsFor(entry, name));

    /// <summary>Whether the user gave it, and not the script.</summary>
    public bool IsTyped(string name) => Has(name) && !Defaults.Any(other => SameName(other, name));

    /// <summary>The last value, where a bare flag reads as "true"; null when the flag is absent.</summary>
    public string? Text(string name) => Has(name) ? Values(name).Last() ?? "true" : null;

    /// <summary>The last value of a flag that means nothing without one.</summary>
    public string? Value(string name) => Has(name) ? Values(name).Last() ?? throw NeedsValue(name) : null;

    /// <summary>
    /// The items of a flag that is repeated or has commas; null when it is absent. Commas inside braces belong to a
    /// glob.
    /// </summary>
    public List<string>? List(string name) =>
        Has(name) ? [.. Values(name).SelectMany(value => Split(value ?? throw NeedsValue(name)))] : null;

    public bool Switch(string name)
    {
        if (bool.TryParse(Text(name) ?? "false", out var isOn))
        {
            return isOn;
        }

        throw new BoatException(new Fault(Origin.Flag(name), "This flag takes no value, or true or false."));
    }

    /// <summary>The origin for the value of a flag that is present.</summary>
    public Origin OriginOf(string name) =>
        Origin.Flag(name) with { IsBare = _entries.FindLast(entry => IsFor(entry, name)).Value is null };

    public Flags Without(params string[] names) => Where(entry => !Array.Exists(names, name => IsFor(entry, name)));

    public Flags Only(params string[] names) => Where(entry => Array.Exists(names, name => IsFor(entry, name)));

    /// <summary>These flags, with each one that <paramref name="others"/> has replaced.</summary>
    public Flags With(Flags others) => new([.. Without([.. others.Names])._entries, .. others._entries])
    {
        Defaults = [.. Defaults.Where(name => !others.Has(name))],
    };

    /// <summary>These flags, and one more unless they have it or there is no value for it.</summary>
    public Flags WithDefault(string name, Func<string?> read)
    {
        if (Has(name) || read() is not { } value)
        {
            return this;
        }

        return new Flags([new(name, value), .. _entries]) { Defaults = [.. Defaults, name] };
    }

    private static string WithoutDashes(string name) => name.Replace("-", "", StringComparison.Ordinal);

    private static bool IsFor(KeyValuePair<string, string?> entry, string name) =>
        SameName(entry.Key, name) || TurnsOff(entry, name);

    private static bool TurnsOff(KeyValuePair<string, string?> entry, string name) =>
        entry.Value is null
        && entry.Key.StartsWith(Negation, StringComparison.OrdinalIgnoreCase)
        && SameName(entry.Key[Negation.Length..], name);

    private static BoatException NeedsValue(string name) =>
        new(new Fault(Origin.Flag(name), "This flag needs a value."));

    private static IEnumerable<string> Split(string value)
    {
        var items = new List<string>();
        var (start, openBraces) = (0, 0);
        for (var index = 0; index < value.Length; index++)
        {
            switch (value[index])
            {
                case '{':
                    openBraces++;
                    break;
                case '}':
                    openBraces--;
                    break;
                case ',' when openBraces <= 0:
                    items.Add(value[start..index]);
                    start = index + 1;
                    break;
            }
        }

        items.Add(value[start..]);
        return items.Select(item => item.Trim()).Where(item => item.Length > 0);
    }

    private Flags Where(Func<KeyValuePair<string, string?>, bool> keeps) =>
        new(_entries.Where(keeps)) { Defaults = Defaults };

    private IEnumerable<string?> Values(string name) =>
        _entries.Where(entry => IsFor(entry, name)).Select(entry => TurnsOff(entry, name) ? "false" : entry.Value);
}
