using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Inputs;

/// <summary>An input that is some fields of a JSON file, each written as a path with dots.</summary>
internal sealed record JsonInput(string Path, List<string> Fields, List<string> ExcludedFields)
{
    public IEnumerable<string> Select(JObject json)
    {
        ExcludedFields.ForEach(field => Find(json, field)?.Parent?.Remove());
        IEnumerable<JToken?> values = Fields.Count == 0 ? [json] : Fields.Select(field => Find(json, field));
        return values.Select(value => value?.ToString(Formatting.None) ?? "");
    }

    private static JToken? Find(JToken? json, string field) =>
        field.Split('.').Aggregate(json, (parent, key) => (parent as JObject)?[key]);
}
