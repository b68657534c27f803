using System.Text.RegularExpressions;

namespace BoatTools.Workspaces.DotNet;

/// <summary>Decides an MSBuild condition where that is possible: true, false, or null for "it depends".</summary>
internal sealed partial class MSBuildCondition
{
    private const int LongestCondition = 512;

    private readonly Queue<string> _tokens;
    private readonly MSBuildProperties _properties;
    private readonly Func<string, bool> _isFile;

    private MSBuildCondition(string text, MSBuildProperties properties, Func<string, bool> isFile) =>
        (_tokens, _properties, _isFile) = (new Queue<string>(Token().Matches(text).Select(match => match.Value)), properties, isFile);

    public static bool? Decide(string? text, MSBuildProperties properties, Func<string, bool> isFile)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return true;
        }

        var condition = new MSBuildCondition(text, properties, isFile);
        var result = condition._tokens.Count > LongestCondition ? null : condition.Or();
        return condition._tokens.Count == 0 ? result : null;
    }

    // The operators of bool? are the three-valued logic that is wanted here.
    private bool? Or()
    {
        var result = And();
        while (Take("or"))
        {
            result |= And();
        }

        return result;
    }

    private bool? And()
    {
        var result = Term();
        while (Take("and"))
        {
            result &= Term();
        }

        return result;
    }

    private bool? Term()
    {
        if (Take("!"))
        {
            return !Term();
        }

        if (Take("("))
        {
            var inner = Or();
            return Take(")") ? inner : null;
        }

        if (Take("exists") && Take("("))
        {
            // What is absent now may be a folder, or may be generated before the build.
            var paths = Operand();
            return Take(")") && paths.TrueForAll(path => MSBuildProperties.IsCertain(path) && _isFile(path)) ? true : null;
        }

        var left = Operand();
        var isEquality = Take("==");
        var right = isEquality || Take("!=") ? Operand() : null;
        var outcomes = left.SelectMany(one => (right ?? ["true"]).Select(other => AreEqual(one, other))).Distinct().ToList();
        return outcomes is [{ } equal] ? equal == (isEquality || right is null) : null;
    }

    private static bool? AreEqual(string left, string right) =>
        MSBuildProperties.IsCertain(left + right) ? left.Equals(right, StringComparison.OrdinalIgnoreCase) : null;

    private List<string> Operand() => _tokens.TryDequeue(out var token) ? _properties.Expand(token.Trim('\'')) : [$"{MSBuildProperties.Unknown}"];

    private bool Take(string token) => _tokens.TryPeek(out var next) && next.Equals(token, StringComparison.OrdinalIgnoreCase) && _tokens.TryDequeue(out _);

    [GeneratedRegex(@"'(?>\$\((?>[^()]+|(?<depth>\()|(?<-depth>\)))*\)|[^'])*'|\$\((?>[^()]+|(?<depth>\()|(?<-depth>\)))*\)|[=!<>]=|[\w.]+|\S")]
    private static partial Regex Token();
}
