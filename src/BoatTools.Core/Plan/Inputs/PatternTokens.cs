using System.Text.RegularExpressions;
using BoatTools.Diagnostics;

namespace BoatTools.Inputs;

/// <summary>
/// A mistyped token would be taken for a folder's name, and the pattern would silently match nothing.
/// </summary>
internal static partial class PatternTokens
{
    private static readonly string[] Everywhere = ["{workspaceRoot}", "{projectRoot}", "{projectName}"];
    private static readonly string[] InOutputs = ["{project.root}", "{project.name}"];

    public static void Check(string pattern, Origin? origin, bool isOutput, Faults faults)
    {
        // Nearly every pattern has its one token at the start.
        if (pattern.LastIndexOf('{') <= 1
            && Array.Exists(Everywhere, token => pattern.Contains(token, StringComparison.Ordinal)))
        {
            return;
        }

        foreach (var token in Token().Matches(pattern).Select(match => $"{{{match.Groups["name"]}}}"))
        {
            var isKnown = Everywhere.Contains(token)
                || (isOutput && (InOutputs.Contains(token) || token.StartsWith("{options.", StringComparison.Ordinal)));
            if (!isKnown)
            {
                string[] known = isOutput
                    ? [.. Everywhere, $"{{options.{token[(token.IndexOf('.') + 1)..].TrimStart('{')}"]
                    : Everywhere;
                faults.Add(
                    origin,
                    $"The pattern '{pattern}' has the unknown token {token}.{Spelling.Hint(token, known)}");
            }
        }
    }

    // Braces with a comma are alternatives, and doubled or escaped ones belong to a file's name.
    [GeneratedRegex(@"(?<![{\\])\{(?<name>\s*[A-Za-z][\w.-]*)(\|\w+)?\s*(\}|\?\?)")]
    private static partial Regex Token();
}
