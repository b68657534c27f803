using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>The JSON Schema of a set of options: it supplies defaults, takes in flags and checks the result.</summary>
internal sealed class OptionSchema(JObject json)
{
    private readonly Lazy<SchemaValidator> _validator = new(() => new SchemaValidator(json));

    public JObject Json => json;

    public IEnumerable<Option> Options => (json["properties"] as JObject).Entries().Select(ReadOption);

    public IEnumerable<string> Help => Options.Where(option => !option.IsHidden).Select(option => option.Help);

    /// <summary>The given schema, or else the one that follows from the options' type.</summary>
    public static OptionSchema For(Type options, string? given, string owner)
    {
        if (given is null)
        {
            return new OptionSchema(TypeSchema.Of(options));
        }

        var parsed = JsonParser.Parse(given, $"the schema of {owner}", new Faults());
        return new OptionSchema(parsed as JObject ?? []);
    }

    /// <summary>Options that code gives as an object. Like flags, they stay text in a shell command.</summary>
    public static JObject FromCode(object? options)
    {
        var result = options is null ? [] : JObject.FromObject(options, TypeSchema.Serializer);
        foreach (var option in result.Properties())
        {
            option.Value.From(Origin.Flag(option.Name));
        }

        return result;
    }

    /// <summary>Later wins: the defaults, <paramref name="options"/>, then the flags.</summary>
    public JObject Complete(JObject options, Flags flags)
    {
        var result = WithFlags(options, flags);
        foreach (var option in Options)
        {
            if (option.Default is { } fallback && !result.ContainsKey(option.Name))
            {
                result[option.Name] = fallback.DeepClone();
            }
        }

        return result;
    }

    /// <summary>A copy of the options with the flags that name an option or its alias.</summary>
    public JObject WithFlags(JObject options, Flags flags)
    {
        var result = JsonValues.Overlay(options);
        foreach (var option in Options)
        {
            foreach (var alias in option.Aliases.Where(result.ContainsKey))
            {
                result[option.Name] ??= result[alias];
                result.Remove(alias);
            }

            if (option.Aliases.Prepend(option.Name).FirstOrDefault(flags.Has) is { } flag)
            {
                result.Set(option.Name, FromFlag(option, flags, flag));
            }

            if (option.Type == "object")
            {
                SetKeysFromFlags(result, option, flags);
            }
        }

        return result;
    }

    public void Check(JObject options, OptionFaults faults) => _validator.Value.Check(options, faults);

    /// <summary>Reads checked options as their type.</summary>
    public static T Bind<T>(JObject options)
    {
        try
        {
            return options.ToObject<T>(TypeSchema.Serializer)
                ?? throw new BoatException($"The options do not fit {typeof(T).Name}.");
        }
        catch (JsonException error)
        {
            throw new BoatException($"The options do not fit {typeof(T).Name}: {error.Message}", error);
        }
    }

    private Option ReadOption(JProperty property) =>
        new(property.Name, property.Value as JObject ?? [], IsRequired(property.Name));

    private bool IsRequired(string name) =>
        json["required"] is JArray required && required.Any(item => item.ToText() == name);

    private static JToken FromFlag(Option option, Flags flags, string flag)
    {
        var origin = Origin.Flag(flag);
        if (option.Type != "array")
        {
            var text = option.Type == "boolean" ? flags.Text(flag) : flags.Value(flag);
            return Option.Convert(text ?? "", option.Json, origin);
        }

        var items = option.Name == "args" ? ArgumentWords.Split(flags.Value(flag) ?? "") : flags.List(flag) ?? [];
        var itemSchema = option.Json["items"] as JObject;
        return new JArray(items.Select(item => Option.Convert(item, itemSchema, origin))).From(origin);
    }

    // --properties.Version=1.2 sets one key of an object.
    private static void SetKeysFromFlags(JObject options, Option option, Flags flags)
    {
        var valueSchema = option.Json["additionalProperties"] as JObject;
        foreach (var flag in flags.Names)
        {
            if (flag.Split('.', 2) is not [var name, var key] || !Flags.SameName(name, option.Name))
            {
                continue;
            }

            if (options[option.Name] is not JObject keys)
            {
                keys = [];
                options[option.Name] = keys;
            }

            keys[key] = Option.Convert(flags.Text(flag) ?? "", valueSchema, Origin.Flag(flag));
        }
    }
}
