using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Libraries;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>
/// Fills templates with one set of values. A template sees plain data only, and a name that is not there is an error.
/// </summary>
internal sealed class TemplateRenderer
{
    private const string PathVariable = "__(?<name>[A-Za-z][A-Za-z0-9]*)(@(?<casing>[A-Za-z]+))?__";

    private static readonly Dictionary<string, Func<string, string>> Casings = new()
    {
        ["pascalCase"] = NameCase.Pascal,
        ["camelCase"] = NameCase.Camel,
        ["kebabCase"] = NameCase.Kebab,
        ["snakeCase"] = NameCase.Snake,
        ["constantCase"] = NameCase.Constant,
    };

    private readonly JObject _values;

    public TemplateRenderer(object values)
    {
        var settings = new JsonSerializerSettings
        {
            ContractResolver = TypeSchema.Serializer.ContractResolver,
            Converters = TypeSchema.Serializer.Converters,
        };
        _values = JObject.FromObject(values, JsonSerializer.Create(settings));
    }

    public string Path(string path) => Regex.Replace(path, PathVariable, variable => Fill(variable, path));

    public string Text(string text, string file)
    {
        var faults = new Faults();
        var result = TextTemplate.Render(
            text,
            _values,
            Casings,
            (line, column, message) => faults.Add(new Origin(file, line, column), message));
        faults.ThrowIfAny();
        return result;
    }

    private string Fill(Match variable, string path)
    {
        // A name such as __tests__ that is no variable stays as it is.
        var name = variable.Groups["name"].Value;
        if (!_values.ContainsKey(name))
        {
            return variable.Value;
        }

        var casing = variable.Groups["casing"];
        var expression = casing.Success ? $"{name} | {casing.Value}" : name;
        return Text("{{ " + expression + " }}", path);
    }
}
