using BoatTools.Diagnostics;
using BoatTools.Json;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NJsonSchema;
using NJsonSchema.Validation;

namespace BoatTools.Options;

/// <summary>Checks options against a JSON Schema and words the faults. A value is never quoted, since it may be a secret.</summary>
internal sealed class SchemaValidator(JObject json)
{
    private readonly JsonSchema _schema = Load(json);

    public void Check(JObject options, OptionFaults faults)
    {
        foreach (var error in _schema.Validate(options).SelectMany(Causes))
        {
            var name = error.Path?.TrimStart('#', '/');
            var token = error.Token is JProperty property ? property.Value : error.Token;
            faults.All.Add(token.Origin() ?? faults.Origin, error.Kind switch
            {
                ValidationErrorKind.PropertyRequired => $"'{faults.Subject}' needs the option '{name}'.",
                ValidationErrorKind.NoAdditionalPropertiesAllowed => $"'{faults.Subject}' has no option '{name}'.{Spelling.Hint(error.Property!, error.Schema.ActualProperties.Keys)}",
                _ => $"{(name is { Length: > 0 } ? $"The option '{name}'" : "The options")} of '{faults.Subject}' must {Requirement(error, token)}",
            });
        }
    }

    private static JsonSchema Load(JObject json)
    {
        // The library would fetch any other reference from the disk or the network.
        if (json.Descendants().OfType<JProperty>().FirstOrDefault(property => property is { Name: "$ref", Value: JValue { Value: string and not ['#', ..] } }) is { } outside)
        {
            throw new BoatException(new Fault(outside.Value.Origin(), "A schema may only refer to its own definitions."));
        }

        try
        {
            return JsonSchema.FromJsonAsync(json.ToString(Formatting.None)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BoatException(new Fault(json.Origin(), $"This is no valid JSON Schema: {error.Message}"));
        }
    }

    private static IEnumerable<ValidationError> Causes(ValidationError error) =>
        error is ChildSchemaValidationError { Kind: not (ValidationErrorKind.NotOneOf or ValidationErrorKind.NotAnyOf) } parent
            ? parent.Errors.Values.SelectMany(errors => errors).SelectMany(Causes)
            : [error];

    private static string Requirement(ValidationError error, JToken? token)
    {
        var schema = error.Schema;
        return error.Kind switch
        {
            ValidationErrorKind.StringExpected => "be a string.",
            ValidationErrorKind.BooleanExpected => "be true or false.",
            ValidationErrorKind.IntegerExpected => "be a whole number.",
            ValidationErrorKind.NumberExpected => "be a number.",
            ValidationErrorKind.ArrayExpected => "be a list.",
            ValidationErrorKind.ObjectExpected => "be an object.",
            ValidationErrorKind.NoTypeValidates => $"be of type {schema.Type.ToString().ToLowerInvariant()}.",
            ValidationErrorKind.NotInEnumeration when schema.Enumeration.Select(choice => $"{choice}").ToList() is var choices =>
                $"be one of: {string.Join(", ", choices)}.{(Spelling.Nearest(token?.ToText() ?? "", choices) is { } nearest ? $" Did you mean '{nearest}'?" : "")}",
            ValidationErrorKind.PatternMismatch => $"match the pattern {schema.Pattern}.",
            ValidationErrorKind.NumberTooSmall when schema.Minimum is { } minimum => FormattableString.Invariant($"be at least {minimum}."),
            ValidationErrorKind.NumberTooBig when schema.Maximum is { } maximum => FormattableString.Invariant($"be at most {maximum}."),
            ValidationErrorKind.StringTooShort => $"have at least {schema.MinLength} characters.",
            ValidationErrorKind.StringTooLong => $"have at most {schema.MaxLength} characters.",
            ValidationErrorKind.TooFewItems => $"have at least {schema.MinItems} entries.",
            ValidationErrorKind.TooManyItems => $"have at most {schema.MaxItems} entries.",
            ValidationErrorKind.NotOneOf or ValidationErrorKind.NotAnyOf => "have one of the forms that its schema allows.",
            _ => $"meet its schema ({error.Kind}).",
        };
    }
}
