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

    public IEnumerable<Option> Options => (json["properties"] as JObject).Entries().Select(entry => new Option(entry.Name, entry.Value as JObject ?? [], IsRequired(entry.Name)));

    public IEnumerable<string> Help => Options.Where(option => !option.IsHidden).Select(option => option.Help);

    /// <summary>The given schema, or else the one that follows from the options' type.</summary>
    public static OptionSchema For(Type options, string? given, string owner) =>
        new(given is null ? TypeSchema.Of(options) : JsonParser.Parse(given, $"the schema of {owner}", new Faults()) as JObject ?? []);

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
        foreach (var option in Options.Where(option => option.Default is not null && !result.ContainsKey(option.Name)))
        {
            result[option.Name] = option.Default!.DeepClone();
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

            // --properties.Version=1.2 sets one key of an object.
            foreach (var name in flags.Names.Where(name => option.Type == "object" && name.Split('.', 2) is [var start, _] && Flags.SameName(start, option.Name)))
            {
                result[option.Name] = result[option.Name] as JObject ?? [];
                result[option.Name]![name.Split('.', 2)[1]] = Option.Convert(flags.Text(name)!, option.Json["additionalProperties"] as JObject, Origin.Flag(name));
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
            return options.ToObject<T>(TypeSchema.Serializer)!;
        }
        catch (JsonException error)
        {
            throw new BoatException($"The options do not fit {typeof(T).Name}: {error.Message}", error);
        }
    }

    private bool IsRequired(string name) => json["required"] is JArray required && required.Any(item => item.ToText() == name);

    private static JToken FromFlag(Option option, Flags flags, string flag)
    {
        var origin = Origin.Flag(flag);
        var items = option.Type != "array" ? null : option.Name == "args" ? ArgumentWords.Split(flags.Value(flag)!) : flags.List(flag);
        return items is null
            ? Option.Convert(option.Type == "boolean" ? flags.Text(flag)! : flags.Value(flag)!, option.Json, origin)
            : new JArray(items.Select(item => Option.Convert(item, option.Json["items"] as JObject, origin))).From(origin);
    }
}
