using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.DotNet.MSBuild;

namespace BoatTools.DotNet;

/// <summary>
/// The MSBuild properties of a command line, in any of their spellings. They hold for every .NET step of the run.
/// </summary>
internal static class PropertyFlags
{
    public static bool MaySetProperty(KeyValuePair<string, string?> flag) =>
        flag.Key.Split(':', '.')[0].ToUpperInvariant() is "P" or "PROPERTY" or "PROPERTIES" or "ARGS";

    /// <summary>By name, escaped for MSBuild.</summary>
    /// <exception cref="BoatException"><c>--property</c> has no <c>Name=Value</c>.</exception>
    public static Dictionary<string, string> Read(Flags flags)
    {
        var properties = Variants.Merge();
        foreach (var (flag, value) in flags.Entries)
        {
            // A host that ends a flag's name at the equals sign leaves the property's name with it.
            var end = flag.IndexOfAny([':', '.']);
            var name = end > 0 ? flag[..end] : flag;
            var rest = end > 0 ? flag[(end + 1)..] : null;
            var list = rest is null ? value ?? "" : $"{rest}={value}";
            switch (name.ToUpperInvariant())
            {
                case "P":
                    MSBuildArguments.TryAdd(list, properties, keepsEscapes: true);
                    break;
                case "PROPERTY" when !MSBuildArguments.TryAdd(list, properties, keepsEscapes: false):
                    throw new BoatException(new Fault(Origin.Flag("property"), "This flag takes Name=Value."));
                case "PROPERTIES" when rest is not null:
                    properties[rest] = MSBuildArguments.Escape(value ?? "true");
                    break;
                case "ARGS":
                    properties = Variants.Merge(properties, new MSBuildArguments(ArgumentWords.Split(list)).Properties);
                    break;
            }
        }

        return properties;
    }
}
