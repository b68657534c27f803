using Newtonsoft.Json.Linq;

namespace BoatTools.Libraries;

/// <summary>A place where a value does not meet its schema.</summary>
/// <param name="Path">The property's path; empty for the value as a whole.</param>
/// <param name="Value">What stands there.</param>
internal abstract record SchemaViolation(string Path, JToken? Value)
{
    public sealed record Missing(string Path, JToken? Value) : SchemaViolation(Path, Value);

    public sealed record Unknown(string Path, JToken? Value, string Name, IReadOnlyList<string> KnownNames)
        : SchemaViolation(Path, Value);

    public sealed record NoChoice(string Path, JToken? Value, IReadOnlyList<string> Choices)
        : SchemaViolation(Path, Value);

    /// <summary>The requirement is the end of a sentence with "must".</summary>
    public sealed record Unmet(string Path, JToken? Value, string Requirement) : SchemaViolation(Path, Value);
}
