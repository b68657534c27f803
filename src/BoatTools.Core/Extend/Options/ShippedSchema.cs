using BoatTools.Files;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>The schema that the packages ship for editors.</summary>
internal static class ShippedSchema
{
    public const string FileName = "boattools.schema.json";

    public static string Text => Resources.Text(FileName);

    public static OptionSchema Definition(string name)
    {
        if (JObject.Parse(Text)["definitions"]?[name] is not JObject definition)
        {
            throw new InvalidOperationException($"{FileName} does not define '{name}'.");
        }

        return new OptionSchema(definition);
    }
}
