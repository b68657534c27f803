using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using BoatTools.Outputs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Scripts;

/// <summary>Writes a script's value as text for a cache key.</summary>
internal static class KeyText
{
    /// <summary>Equal values give equal texts, in any checkout.</summary>
    public static string Of(object? value, string root) => Of(value)
        .Replace(root, OutputEntry.RootToken, StringComparison.Ordinal)
        .Replace(root.Replace('\\', '/'), OutputEntry.RootToken, StringComparison.Ordinal);

    private static string Of(object? value) => value switch
    {
        null => "null",
        string text => $"{text.Length}:{text}",
        DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        JToken json => json.ToString(Formatting.None),
        IFormattable plain => plain.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable items => $"[{string.Join(',', items.Cast<object?>().Select(Of))}]",
        _ when DescribesItself(value.GetType()) => $"{value}",
        _ => JsonConvert.SerializeObject(value, new JsonSerializerSettings { ReferenceLoopHandling = ReferenceLoopHandling.Ignore }),
    };

    // What the compiler writes for a record, and what tuples and pairs have, leaves out the items of a list.
    private static bool DescribesItself(Type type)
    {
        var toString = type.GetMethod(nameof(ToString), Type.EmptyTypes);
        return !type.IsGenericType
            && toString?.DeclaringType != typeof(object)
            && toString?.DeclaringType != typeof(ValueType)
            && toString?.IsDefined(typeof(CompilerGeneratedAttribute)) == false;
    }
}
