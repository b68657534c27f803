using System.Text.RegularExpressions;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>
/// What the text of an MSBuild file says about its reads that MSBuild reports to nobody: variables, and property
/// functions. It errs towards finding too much.
/// </summary>
internal sealed partial class SourceText
{
    public SourceText(string text, bool isTheSdks)
    {
        // The SDK's files are large, and only their variables matter.
        text = isTheSdks ? text : System.Net.WebUtility.HtmlDecode(Comment().Replace(text, ""));
        Variables = VariablesIn(text);
        if (isTheSdks)
        {
            return;
        }

        MentionsConfiguration = text.Contains("$(Configuration", StringComparison.OrdinalIgnoreCase);
        var outsideTargets = Target().Replace(text, "");
        ReadsDate = Year().IsMatch(text);
        var calls = FileCall().Matches(outsideTargets).Select(call => new Call(
            call.Groups["type"].Value,
            call.Groups["method"].Value,
            FirstArgument(outsideTargets, call.Index + call.Length)));
        FileCalls = [.. calls];
        Unwatchable = Volatile().Match(Year().Replace(outsideTargets, "")) is { Success: true } found
            ? found.Value
            : null;
    }

    public HashSet<string> Variables { get; }

    public bool MentionsConfiguration { get; }

    public bool ReadsDate { get; }

    /// <summary>
    /// The calls to <c>System.IO.File</c> and <c>System.IO.Directory</c> that evaluating the file may make.
    /// </summary>
    public List<Call> FileCalls { get; } = [];

    /// <summary>A call whose result may differ each time.</summary>
    public string? Unwatchable { get; }

    /// <summary>Any property may get its value from a variable of the same name.</summary>
    public static HashSet<string> VariablesIn(string text)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var match in PropertyName().EnumerateMatches(text))
        {
            names.Add(text.Substring(match.Index + "$(".Length, match.Length - "$(".Length).TrimStart());
        }

        if (text.Contains("GetEnvironmentVariable", StringComparison.OrdinalIgnoreCase))
        {
            names.UnionWith(VariableCall().Matches(text).Select(call => call.Groups["name"].Value));
        }

        return names;
    }

    /// <summary>
    /// Whether an expression calls a function that looks beyond the project's own properties and items.
    /// </summary>
    public static bool LooksOutside(string expression) =>
        FileCall().IsMatch(expression) || Volatile().IsMatch(Year().Replace(expression, ""));

    private static string FirstArgument(string text, int start)
    {
        var end = start;
        var depth = 0;
        while (end < text.Length && (depth > 0 || text[end] is not (',' or ')')))
        {
            depth += text[end] switch { '(' => 1, ')' => -1, _ => 0 };
            end++;
        }

        return text[start..end].Trim().Trim('\'', '"', '`');
    }

    [GeneratedRegex(@"\$\(\s*[A-Za-z_][A-Za-z0-9_-]*")]
    private static partial Regex PropertyName();

    [GeneratedRegex(@"GetEnvironmentVariable\(\s*['""`]?(?<name>[\w.:-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex VariableCall();

    [GeneratedRegex(
        @"\[System\.IO\.(?<type>File|Directory)\]::(?!GetParent)(?<method>\w+)\s*\(",
        RegexOptions.IgnoreCase)]
    private static partial Regex FileCall();

    [GeneratedRegex(
        @"\[System\.DateTime(Offset)?\]::(get_)?(UtcNow|Now|Today)(\(\))?"
        + @"\.(Year|ToString\(\s*['""`]?yyyy['""`]?\s*\))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Year();

    [GeneratedRegex(
        @"\[System\.DateTime(Offset)?\]::(get_)?(UtcNow|Now|Today)"
        + @"|::NewGuid|::GetRandomFileName|::GetTempFileName|::TickCount"
        + @"|::GetEnvironmentVariables|::ExpandEnvironmentVariables|::GetEnvironmentVariable\(\s*['""`]?\$"
        + @"|::GetRegistryValue|\$\(Registry:",
        RegexOptions.IgnoreCase)]
    private static partial Regex Volatile();

    [GeneratedRegex(@"<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"<Target\s(""[^""]*""|'[^']*'|[^'"">])*(?<!/)>.*?</Target>", RegexOptions.Singleline)]
    private static partial Regex Target();

    public sealed record Call(string Type, string Method, string Argument);
}
