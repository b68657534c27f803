using System.Text.RegularExpressions;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>Writes options as the flags that Nx and the Angular CLI read.</summary>
internal static class NodeArguments
{
    /// <summary>The option that holds words to pass on as they are.</summary>
    public const string Unparsed = "__unparsed__";

    public static IEnumerable<string> Of(IEnumerable<JProperty> options, bool forAngular) =>
        options.SelectMany(option => WordsOf(option, forAngular));

    private static IEnumerable<string> WordsOf(JProperty option, bool forAngular)
    {
        if (option.Name == Unparsed)
        {
            return option.Value.Select(word => word.ToText());
        }

        return Of(forAngular ? WithDashes(option.Name) : option.Name, option.Value);
    }

    private static string WithDashes(string name) =>
        Regex.Replace(name, "(?<=[a-z0-9])[A-Z]", letter => $"-{letter.Value.ToLowerInvariant()}");

    private static IEnumerable<string> Of(string name, JToken value) => value switch
    {
        JArray items => items.SelectMany(item => Of(name, item)),
        JObject json => json.Properties().SelectMany(inner => Of($"{name}.{inner.Name}", inner.Value)),
        _ => [$"--{name}={value.ToText()}"],
    };
}
