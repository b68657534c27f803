using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.MSBuild;

/// <summary>Ways to tell apart, and to vary, a project's global properties.</summary>
internal static class Variants
{
    public const string Configuration = "Configuration";

    /// <summary>The properties that one build goes through several values of.</summary>
    private static readonly string[] Choices = [Configuration, "TargetFramework", "RuntimeIdentifier"];

    /// <summary>A name for what is kept about a variant. A new version number replaces the old one's files.</summary>
    public static string Slot(this ProjectVariant variant)
    {
        var names = variant.Properties.Keys.Select(name => name.ToUpperInvariant()).Order(StringComparer.Ordinal);
        var choices = Choices.Select(name => variant.Properties.GetValueOrDefault(name, ""));
        return Digest.Of([variant.File, .. choices, .. names])[..32];
    }

    public static ProjectVariant With(
        this ProjectVariant variant,
        params IEnumerable<KeyValuePair<string, string>> more) =>
        variant with { Properties = Merge(variant.Properties, more) };

    public static ProjectVariant With(this ProjectVariant variant, string name, string value) =>
        variant.With(KeyValuePair.Create(name, value));

    /// <summary>A later value wins, whatever the case of its name.</summary>
    public static Dictionary<string, string> Merge(params IEnumerable<KeyValuePair<string, string>>[] layers)
    {
        var merged = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in layers.SelectMany(layer => layer))
        {
            merged[name] = value;
        }

        return merged;
    }

    public static Dictionary<string, string> Without(
        IReadOnlyDictionary<string, string> properties,
        params string[] names) =>
        Merge(properties.Where(property => !names.Contains(property.Key, StringComparer.OrdinalIgnoreCase)));
}
