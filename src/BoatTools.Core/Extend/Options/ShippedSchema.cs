using BoatTools.Files;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>The schema that the packages ship for editors.</summary>
internal static class ShippedSchema
{
    public const string FileName = "boattools.schema.json";

    public static string Text => Resources.Text(FileName);

    public static OptionSchema Definition(string name) => new((JObject)JObject.Parse(Text)["definitions"]![name]!);
}
