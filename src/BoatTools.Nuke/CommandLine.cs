using BoatTools.Arguments;
using BoatTools.Processes;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>The command line, read with <c>--name=value</c> as well as Nuke's <c>--name value value</c>.</summary>
internal static class CommandLine
{
    /// <summary>Every flag. The leading words count as values of <c>--target</c>.</summary>
    public static Flags All => field ??= Parse(EnvironmentInfo.CommandLineArguments);

    /// <summary>The flags less Nuke's own, which must not be taken for a target's option.</summary>
    public static Flags Flags => field ??=
        All.Without(
            "target",
            "skip",
            "verbosity",
            "no-logo",
            "plan",
            "help",
            "continue",
            "root",
            "host",
            "profile",
            "partition");

    public static List<string> Targets => Names("target");

    public static List<string> Skipped => Names("skip");

    /// <summary>Whether <c>--skip</c> names nothing, which to Nuke means all dependencies.</summary>
    public static bool SkipsDependencies => All.Text("skip") is "true" or "";

    /// <summary>Whether a build has started this process only to have the files for a CI service written.</summary>
    public static bool GeneratesCiFiles => All.Has("generate-configuration");

    /// <summary>Nuke compares target names without case and dashes.</summary>
    public static bool SameName(string left, string right) => Flags.SameName(left, right);

    // As for any parameter, Nuke goes on to a variable and then to its files.
    private static List<string> Names(string flag)
    {
        if (All.Has(flag))
        {
            return All.Text(flag) == "true" ? [] : Split(All.List(flag) ?? []);
        }

        var text = FromEnvironment(flag) ?? ParameterFiles.ValueOf(flag);
        return text is null ? [] : Split(text.Split(','));
    }

    private static List<string> Split(IEnumerable<string> lists) =>
        [.. lists.SelectMany(names => names.Split('+', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];

    private static string? FromEnvironment(string parameter)
    {
        var matches = Variable.Current()
            .Where(variable => Means(variable.Key, parameter) || Means(variable.Key, $"Nuke{parameter}"))
            .ToList();
        return matches is [var only] ? only.Value : null;

        static bool Means(string variable, string name) =>
            string.Concat(variable.Where(char.IsLetterOrDigit)).Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static Flags Parse(IEnumerable<string> words)
    {
        var flags = new List<KeyValuePair<string, string?>>();
        var name = "target";
        foreach (var word in words)
        {
            var isFlag = word.Length > 1 && word[0] == '-' && !char.IsAsciiDigit(word[1]);
            if (isFlag)
            {
                var parts = word.TrimStart('-').Split('=', 2);
                name = parts[0];
                flags.Add(new(name, parts.ElementAtOrDefault(1)));
            }
            else if (flags.Count > 0 && flags[^1].Value is null)
            {
                flags[^1] = new(name, word);
            }
            else
            {
                flags.Add(new(name, word));
            }
        }

        return new Flags(flags);
    }
}
