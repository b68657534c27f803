using Range = SemanticVersioning.Range;
using Version = SemanticVersioning.Version;

namespace BoatTools.Libraries;

/// <summary>SemanticVersioning.</summary>
internal static class SemanticVersions
{
    /// <summary>Null for a text that is no version.</summary>
    public static IComparable? Parse(string text) => Version.TryParse(text, out var version) ? version : null;

    /// <summary>Whether a version lies in one of npm's ranges.</summary>
    public static bool Satisfies(string version, string range) =>
        Version.TryParse(version, loose: true, out var parsed)
        && Range.TryParse(range, loose: true, out var wanted)
        && wanted.IsSatisfied(parsed, includePrerelease: true);
}
