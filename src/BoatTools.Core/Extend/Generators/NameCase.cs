using System.Text.RegularExpressions;

namespace BoatTools.Generators;

/// <summary>
/// Writes a name in another casing. Templates have the same functions, as <c>pascalCase</c> and so on.
/// </summary>
public static partial class NameCase
{
    /// <summary><c>OrderService</c></summary>
    public static string Pascal(string name) => string.Concat(Words(name).Select(Capitalize));

    /// <summary><c>orderService</c></summary>
    public static string Camel(string name) =>
        string.Concat(Words(name).Select((word, index) => index == 0 ? word : Pascal(word)));

    /// <summary><c>order-service</c></summary>
    public static string Kebab(string name) => string.Join('-', Words(name));

    /// <summary><c>order_service</c></summary>
    public static string Snake(string name) => string.Join('_', Words(name));

    /// <summary><c>ORDER_SERVICE</c></summary>
    public static string Constant(string name) => Snake(name).ToUpperInvariant();

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private static IEnumerable<string> Words(string name) =>
        Word().Matches(name).Select(word => word.Value.ToLowerInvariant());

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{N}]+")]
    private static partial Regex Word();
}
