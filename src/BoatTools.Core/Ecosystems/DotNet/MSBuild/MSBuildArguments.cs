using System.Text.RegularExpressions;

namespace BoatTools.DotNet.MSBuild;

/// <summary>Words of a command line for MSBuild, sorted into properties and the rest.</summary>
internal sealed partial class MSBuildArguments
{
    public MSBuildArguments(IReadOnlyList<string> words)
    {
        for (var index = 0; index < words.Count; index++)
        {
            var match = PropertySwitch().Match(words[index]);
            var isApart = match.Success && !match.Groups["list"].Success && index + 1 < words.Count;
            var list = isApart ? words[index + 1] : match.Groups["list"].Value;
            if (TryAdd(list, Properties, keepsEscapes: true))
            {
                index += isApart ? 1 : 0;
            }
            else
            {
                Others.Add(words[index]);
            }
        }
    }

    /// <summary>By name, escaped for MSBuild.</summary>
    public Dictionary<string, string> Properties { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Others { get; } = [];

    /// <summary>
    /// Whether one of the others may change the result, and not just the log or the number of processes.
    /// </summary>
    public bool NeedsCommandLine => !Others.TrueForAll(HarmlessSwitch().IsMatch);

    /// <summary>The words of the <c>Directory.Build.rsp</c> that MSBuild would add for a file in this folder.</summary>
    public static MSBuildArguments FromResponseFile(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var file = Path.Join(folder, "Directory.Build.rsp");
            if (File.Exists(file))
            {
                var lines = File.ReadLines(file).Where(line => !line.TrimStart().StartsWith('#'));
                var text = string.Join(' ', lines)
                    .Replace("%MSBuildThisFileDirectory%", Escape(folder + "/"), StringComparison.OrdinalIgnoreCase);
                var words = Word()
                    .Matches(Environment.ExpandEnvironmentVariables(text))
                    .Select(word => word.Value.Replace("\"", "", StringComparison.Ordinal));
                return new MSBuildArguments([.. words]);
            }
        }

        return new MSBuildArguments([]);
    }

    /// <summary>
    /// Adds <c>Name=Value</c>, or several with commas or semicolons between. False when the text is no such list.
    /// </summary>
    /// <param name="list">The text.</param>
    /// <param name="properties">Where to add them.</param>
    /// <param name="keepsEscapes">Whether <c>%3B</c> means a semicolon, as on MSBuild's own command line.</param>
    public static bool TryAdd(string list, Dictionary<string, string> properties, bool keepsEscapes)
    {
        if (!Assignment().IsMatch(list))
        {
            return false;
        }

        foreach (var assignment in BeforeAssignment().Split(list))
        {
            var parts = assignment.Split('=', 2);
            var value = parts[1] is ['"', .. var quoted, '"'] ? quoted : parts[1];
            properties[parts[0].Trim()] = Escape(keepsEscapes ? Uri.UnescapeDataString(value) : value);
        }

        return true;
    }

    /// <summary>Makes MSBuild take a value as plain text.</summary>
    public static string Escape(string value) =>
        string.Concat(value.Select(c => "%$@;,*?'\"".Contains(c) ? $"%{(int)c:X2}" : $"{c}"));

    [GeneratedRegex(@"\A(--?|/)(p|property)([:=](?<list>.*))?\z", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex PropertySwitch();

    [GeneratedRegex(@"\A\s*[A-Za-z_][\w.-]*=")]
    private static partial Regex Assignment();

    // A separator inside quotes, or before anything but a name, belongs to the value.
    [GeneratedRegex(@"[;,](?=[A-Za-z_][\w.-]*=)(?=(?:[^""]*""[^""]*"")*[^""]*\z)")]
    private static partial Regex BeforeAssignment();

    [GeneratedRegex(
        @"\A(--?|/)((m|maxCpuCount|nr|nodeReuse|noLogo|tl|terminalLogger|clp|consoleLoggerParameters"
        + @"|graph|graphBuild|restore)(:.*)?"
        + @"|(v|verbosity):(q|quiet|m|minimal))\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex HarmlessSwitch();

    [GeneratedRegex(@"(""[^""]*""|\S)+")]
    private static partial Regex Word();
}
