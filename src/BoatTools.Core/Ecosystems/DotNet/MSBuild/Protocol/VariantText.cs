namespace BoatTools.MSBuild.Protocol;

/// <summary>Text that is the same for equal variants of a project. It may hold secrets.</summary>
internal static class VariantText
{
    public static string Identity(this ProjectVariant variant) => $"{variant.File}\0{Describe(variant.Properties)}";

    public static string Describe(IEnumerable<KeyValuePair<string, string>> properties)
    {
        var assignments = properties.Select(property => $"{property.Key.ToUpperInvariant()}={property.Value}");
        return string.Join('\0', assignments.Order(StringComparer.Ordinal));
    }
}
