using Newtonsoft.Json.Linq;
using NJsonSchema;
using NJsonSchema.Validation;

namespace BoatTools.Libraries;

/// <summary>NJsonSchema.</summary>
internal sealed class CompiledSchema(string json)
{
    private readonly JsonSchema _schema = JsonSchema.FromJsonAsync(json).GetAwaiter().GetResult();

    public IEnumerable<SchemaViolation> Check(JObject value) =>
        _schema.Validate(value).SelectMany(Causes).Select(Describe);

    private static IEnumerable<ValidationError> Causes(ValidationError error)
    {
        var isChoiceOfForms = error.Kind is ValidationErrorKind.NotOneOf or ValidationErrorKind.NotAnyOf;
        if (error is not ChildSchemaValidationError parent || isChoiceOfForms)
        {
            return [error];
        }

        return parent.Errors.Values.SelectMany(errors => errors).SelectMany(Causes);
    }

    private static SchemaViolation Describe(ValidationError error)
    {
        var path = error.Path?.TrimStart('#', '/') ?? "";
        var value = error.Token is JProperty property ? property.Value : error.Token;
        return error.Kind switch
        {
            ValidationErrorKind.PropertyRequired => new SchemaViolation.Missing(path, value),
            ValidationErrorKind.NoAdditionalPropertiesAllowed =>
                new SchemaViolation.Unknown(path, value, error.Property ?? "", [.. error.Schema.ActualProperties.Keys]),
            ValidationErrorKind.NotInEnumeration =>
                new SchemaViolation.NoChoice(path, value, [.. error.Schema.Enumeration.Select(choice => $"{choice}")]),
            _ => new SchemaViolation.Unmet(path, value, FormattableString.Invariant(Requirement(error.Kind, error.Schema))),
        };
    }

    private static FormattableString Requirement(ValidationErrorKind kind, JsonSchema schema) => kind switch
    {
        ValidationErrorKind.StringExpected => $"be a string.",
        ValidationErrorKind.BooleanExpected => $"be true or false.",
        ValidationErrorKind.IntegerExpected => $"be a whole number.",
        ValidationErrorKind.NumberExpected => $"be a number.",
        ValidationErrorKind.ArrayExpected => $"be a list.",
        ValidationErrorKind.ObjectExpected => $"be an object.",
        ValidationErrorKind.NoTypeValidates => $"be of type {schema.Type.ToString().ToLowerInvariant()}.",
        ValidationErrorKind.PatternMismatch => $"match the pattern {schema.Pattern}.",
        ValidationErrorKind.NumberTooSmall when schema.Minimum is { } minimum => $"be at least {minimum}.",
        ValidationErrorKind.NumberTooBig when schema.Maximum is { } maximum => $"be at most {maximum}.",
        ValidationErrorKind.StringTooShort => $"have at least {schema.MinLength} characters.",
        ValidationErrorKind.StringTooLong => $"have at most {schema.MaxLength} characters.",
        ValidationErrorKind.TooFewItems => $"have at least {schema.MinItems} entries.",
        ValidationErrorKind.TooManyItems => $"have at most {schema.MaxItems} entries.",
        ValidationErrorKind.NotOneOf or ValidationErrorKind.NotAnyOf =>
            $"have one of the forms that its schema allows.",
        _ => $"meet its schema ({kind}).",
    };
}
