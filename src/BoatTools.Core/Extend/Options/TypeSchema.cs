using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Runtime.CompilerServices;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace BoatTools.Options;

/// <summary>
/// Derives a JSON Schema from an options type. It asks the serializer that later binds the options, so the two cannot
/// disagree, and takes defaults from a new instance, which schema generators do not.
/// </summary>
internal static class TypeSchema
{
    public static JsonSerializer Serializer { get; } = new()
    {
        ContractResolver = new DefaultContractResolver { NamingStrategy = new CamelCaseNamingStrategy() },
        Converters = { new StringEnumConverter(new CamelCaseNamingStrategy()) },
        ObjectCreationHandling = ObjectCreationHandling.Replace,
        NullValueHandling = NullValueHandling.Ignore,
        MetadataPropertyHandling = MetadataPropertyHandling.Ignore,
    };

    public static JObject Of(Type type) => Of(type, []);

    private static JObject Of(Type type, Type[] around)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return Serializer.ContractResolver.ResolveContract(type) switch
        {
            _ when type.IsEnum => Typed("string", "enum", JArray.FromObject(Enum.GetValues(type), Serializer)),
            _ when type == typeof(object) || around.Contains(type) => [],
            JsonLinqContract => [],
            JsonArrayContract list => Typed("array", "items", Of(list.CollectionItemType ?? typeof(object), around)),
            JsonDictionaryContract map => Typed("object", "additionalProperties", Of(map.DictionaryValueType ?? typeof(object), around)),
            JsonObjectContract members => OfObject(members, [.. around, type]),
            _ => new JObject
            {
                ["type"] = Type.GetTypeCode(type) switch
                {
                    TypeCode.Boolean => "boolean",
                    >= TypeCode.SByte and <= TypeCode.UInt64 => "integer",
                    TypeCode.Single or TypeCode.Double or TypeCode.Decimal => "number",
                    _ => "string",
                },
            },
        };
    }

    private static JObject OfObject(JsonObjectContract contract, Type[] around)
    {
        var defaults = contract.DefaultCreator?.Invoke();
        var (properties, required) = (new JObject(), new JArray());
        foreach (var member in contract.Properties.Where(member => !member.Ignored).OrderBy(member => Ancestors(member.DeclaringType)))
        {
            // A positional record has its attributes and defaults on the constructor's parameters.
            var name = member.PropertyName!;
            var parameter = defaults is null ? contract.UnderlyingType.GetConstructors().FirstOrDefault()?.GetParameters().FirstOrDefault(candidate => candidate.Name == member.UnderlyingName) : null;
            if (!member.Writable && parameter is null)
            {
                continue;
            }

            Attribute[] attributes = [.. member.AttributeProvider!.GetAttributes(inherit: true), .. parameter is null ? [] : Attribute.GetCustomAttributes(parameter)];
            var schema = Annotate(Of(member.PropertyType!, around), attributes);
            var fallback = defaults is null ? (parameter is { HasDefaultValue: true } ? parameter.DefaultValue : null) : member.ValueProvider!.GetValue(defaults);
            if (parameter is { HasDefaultValue: false } || Array.Exists(attributes, attribute => attribute is RequiredAttribute or RequiredMemberAttribute))
            {
                required.Add(name);
            }
            else if (fallback is not null && JToken.FromObject(fallback, Serializer) is var value and not JContainer { Count: 0 })
            {
                schema["default"] = value;
            }

            properties[name] = schema;
        }

        var result = Typed("object", "properties", properties);
        result["required"] = required;
        result["additionalProperties"] = contract.ExtensionDataSetter is not null;
        return result;
    }

    // Help and prompts start with the options of the base type.
    private static int Ancestors(Type? type) => type is null ? 0 : 1 + Ancestors(type.BaseType);

    private static JObject Annotate(JObject schema, Attribute[] attributes)
    {
        foreach (var attribute in attributes)
        {
            switch (attribute)
            {
                case DescriptionAttribute text:
                    schema["description"] = text.Description;
                    break;
                case RegularExpressionAttribute expression:
                    schema["pattern"] = $"^(?:{expression.Pattern})$";
                    break;
                case RangeAttribute range:
                    (schema["minimum"], schema["maximum"]) = (Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture), Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture));
                    break;
                case AllowedValuesAttribute allowed:
                    schema["enum"] = new JArray(allowed.Values.OfType<object>());
                    break;
                case DataTypeAttribute { CustomDataType: "target" }:
                    schema["x-completion-type"] = "projectTarget";
                    break;
                case DisplayAttribute display:
                    schema.Merge(JObject.FromObject(new Dictionary<string, string?> { ["x-prompt"] = display.Prompt, ["alias"] = display.ShortName }.Where(entry => entry.Value is not null).ToDictionary()));
                    break;
                case BrowsableAttribute { Browsable: false }:
                    schema["hidden"] = true;
                    break;
            }
        }

        return schema;
    }

    private static JObject Typed(string type, string keyword, JToken value) => new() { ["type"] = type, [keyword] = value };
}
