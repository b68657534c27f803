using System.Reflection;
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
        if (type.IsEnum)
        {
            return Typed("string", "enum", JArray.FromObject(Enum.GetValues(type), Serializer));
        }

        if (type == typeof(object) || around.Contains(type))
        {
            return [];
        }

        return Serializer.ContractResolver.ResolveContract(type) switch
        {
            JsonLinqContract => [],
            JsonArrayContract list => Typed("array", "items", OfContent(list.CollectionItemType)),
            JsonDictionaryContract map => Typed("object", "additionalProperties", OfContent(map.DictionaryValueType)),
            JsonObjectContract members => OfObject(members, [.. around, type]),
            _ => new JObject { ["type"] = PlainTypeName(type) },
        };

        JObject OfContent(Type? content) => Of(content ?? typeof(object), around);
    }

    private static string PlainTypeName(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => "boolean",
        >= TypeCode.SByte and <= TypeCode.UInt64 => "integer",
        TypeCode.Single or TypeCode.Double or TypeCode.Decimal => "number",
        _ => "string",
    };

    private static JObject OfObject(JsonObjectContract contract, Type[] around)
    {
        var defaults = contract.DefaultCreator?.Invoke();
        var properties = new JObject();
        var required = new JArray();
        var members = contract.Properties.Where(member => !member.Ignored);
        foreach (var member in members.OrderBy(member => Ancestors(member.DeclaringType)))
        {
            // A positional record has its attributes and defaults on the constructor's parameters.
            var parameter = defaults is null ? ParameterFor(member, contract.UnderlyingType) : null;
            var canBeSet = member.Writable || parameter is not null;
            if (!canBeSet || member is not { PropertyName: { } name, PropertyType: { } type })
            {
                continue;
            }

            var attributes = AttributesOf(member, parameter);
            var schema = Of(type, around);
            SchemaAttributes.Apply(attributes, schema);
            var fallback = defaults is null ? DefaultOf(parameter) : member.ValueProvider?.GetValue(defaults);
            if (parameter is { HasDefaultValue: false } || Array.Exists(attributes, SchemaAttributes.MeansRequired))
            {
                required.Add(name);
            }
            else if (fallback is not null)
            {
                SetDefault(schema, JToken.FromObject(fallback, Serializer));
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

    private static ParameterInfo? ParameterFor(JsonProperty member, Type owner)
    {
        var constructor = owner.GetConstructors().FirstOrDefault();
        return constructor?.GetParameters().FirstOrDefault(parameter => parameter.Name == member.UnderlyingName);
    }

    private static Attribute[] AttributesOf(JsonProperty member, ParameterInfo? parameter)
    {
        var onMember = member.AttributeProvider?.GetAttributes(inherit: true) ?? [];
        var onParameter = parameter is null ? [] : Attribute.GetCustomAttributes(parameter);
        return [.. onMember, .. onParameter];
    }

    private static object? DefaultOf(ParameterInfo? parameter) =>
        parameter is { HasDefaultValue: true } ? parameter.DefaultValue : null;

    private static void SetDefault(JObject schema, JToken value)
    {
        if (value is not JContainer { Count: 0 })
        {
            schema["default"] = value;
        }
    }

    private static JObject Typed(string type, string keyword, JToken value) =>
        new() { ["type"] = type, [keyword] = value };
}
