using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace BoatTools.Libraries;

/// <summary>YamlDotNet.</summary>
internal static class Yaml
{
    /// <summary>The texts in the list under a key at the top of a document.</summary>
    /// <exception cref="FormatException">The text is no YAML.</exception>
    public static List<string> ListUnder(string key, string text)
    {
        var stream = new YamlStream();
        try
        {
            stream.Load(new StringReader(text));
        }
        catch (YamlException error)
        {
            throw new FormatException(error.ToString().Split('\n')[0].Trim(), error);
        }

        if (stream.Documents is not [{ RootNode: YamlMappingNode top }, ..]
            || !top.Children.TryGetValue(key, out var value)
            || value is not YamlSequenceNode list)
        {
            return [];
        }

        return [.. list.OfType<YamlScalarNode>().Select(item => item.Value ?? "")];
    }
}
