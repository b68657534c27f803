using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Libraries;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>
/// Checks options against a JSON Schema and words the faults. A value is never quoted, since it may be a secret.
/// </summary>
internal sealed class SchemaValidator(JObject json)
{
    private readonly CompiledSchema _schema = Load(json);

    public void Check(JObject options, OptionFaults faults)
    {
        foreach (var violation in _schema.Check(options))
        {
            faults.All.Add(violation.Value.Origin() ?? faults.Origin, Describe(violation, faults.Subject));
        }
    }

    private static CompiledSchema Load(JObject json)
    {
        // The library would fetch any other reference from the disk or the network.
        if (json.Descendants().OfType<JProperty>().FirstOrDefault(IsOutsideReference) is { } outside)
        {
            var fault = new Fault(outside.Value.Origin(), "A schema may only refer to its own definitions.");
            throw new BoatException(fault);
        }

        try
        {
            return new CompiledSchema(json.ToString(Formatting.None));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BoatException(new Fault(json.Origin(), $"This is no valid JSON Schema: {error.Message}"));
        }
    }

    private static bool IsOutsideReference(JProperty property) =>
        property is { Name: "$ref", Value: JValue { Value: string address } } && !address.StartsWith('#');

    private static string Describe(SchemaViolation violation, string subject)
    {
        var what = violation.Path.Length > 0 ? $"The option '{violation.Path}'" : "The options";
        switch (violation)
        {
            case SchemaViolation.Unknown unknown:
                var suggestion = Spelling.Hint(unknown.Name, unknown.KnownNames);
                return $"'{subject}' has no option '{violation.Path}'.{suggestion}";
            case SchemaViolation.NoChoice { Choices: var choices }:
                var nearest = Spelling.Nearest(violation.Value?.ToText() ?? "", choices);
                var hint = nearest is null ? "" : $" Did you mean '{nearest}'?";
                return $"{what} of '{subject}' must be one of: {string.Join(", ", choices)}.{hint}";
            case SchemaViolation.Unmet unmet:
                return $"{what} of '{subject}' must {unmet.Requirement}";
            default:
                return $"'{subject}' needs the option '{violation.Path}'.";
        }
    }
}
