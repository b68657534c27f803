using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;

namespace BoatTools.Generators;

/// <summary>Fills templates with one set of values. A template sees plain data only, and a name that is not there is an error.</summary>
internal sealed class TemplateRenderer
{
    private static readonly Dictionary<string, Func<string, string>> Casings = new()
    {
        ["pascalCase"] = NameCase.Pascal,
        ["camelCase"] = NameCase.Camel,
        ["kebabCase"] = NameCase.Kebab,
        ["snakeCase"] = NameCase.Snake,
        ["constantCase"] = NameCase.Constant,
    };

    private readonly JObject _values;

    public TemplateRenderer(object values) =>
        _values = JObject.FromObject(values, JsonSerializer.Create(new() { ContractResolver = TypeSchema.Serializer.ContractResolver, Converters = TypeSchema.Serializer.Converters }));

    // A name such as __tests__ that is no variable stays as it is.
    public string Path(string path) => Regex.Replace(path, @"__(?<name>[A-Za-z][A-Za-z0-9]*)(@(?<casing>[A-Za-z]+))?__", match => _values.ContainsKey(match.Groups["name"].Value)
        ? Text($"{{{{ {match.Groups["name"]}{(match.Groups["casing"].Success ? $" | {match.Groups["casing"]}" : "")} }}}}", path)
        : match.Value);

    public string Text(string text, string file)
    {
        var template = Template.Parse(text, file);
        if (template.HasErrors)
        {
            throw new BoatException([.. template.Messages.Select(message => Fault(message.Span, message.Message))]);
        }

        var variables = (ScriptObject)ToScript(_values)!;
        foreach (var (name, casing) in Casings)
        {
            variables.Import(name, casing);
        }

        var context = new TemplateContext { StrictVariables = true, LoopLimit = 0, LimitToString = 0, AutoIndent = false };
        context.PushGlobal(variables);
        try
        {
            return template.Render(context);
        }
        catch (ScriptRuntimeException error)
        {
            throw new BoatException(Fault(error.Span, error.OriginalMessage));
        }

        Fault Fault(Scriban.Parsing.SourceSpan span, string message) => new(new Origin(file, span.Start.Line + 1, span.Start.Column + 1), message);
    }

    private static object? ToScript(JToken value)
    {
        if (value is not JObject json)
        {
            return value is JArray items ? new ScriptArray(items.Select(ToScript)) : ((JValue)value).Value;
        }

        var result = new ScriptObject();
        json.Properties().ToList().ForEach(property => result[property.Name] = ToScript(property.Value));
        return result;
    }
}
