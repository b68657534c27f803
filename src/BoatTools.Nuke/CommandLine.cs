using BoatTools.Planning;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>The command line, read with <c>--name=value</c> as well as Nuke's <c>--name value value</c>.</summary>
internal static class CommandLine
{
    /// <summary>Every flag. The leading words count as values of <c>--target</c>.</summary>
    public static Flags All => Parse(Words);

    /// <summary>The flags less Nuke's own, which must not be taken for a target's option.</summary>
    public static Flags Flags => All.Without("target", "skip", "verbosity", "no-logo", "plan", "help", "continue", "root");

    public static List<string> Targets => Names("target");

    public static List<string> Skipped => Names("skip");

    /// <summary>Nuke compares target names without case and dashes.</summary>
    public static bool SameName(string left, string right) => Flags.SameName(left, right);

    private static IEnumerable<string> Words => EnvironmentInfo.CommandLineArguments;

    private static List<string> Names(string flag) =>
        All.Text(flag) is null or "true" ? [] : [.. All.List(flag)!.SelectMany(names => names.Split('+'))];

    private static Flags Parse(IEnumerable<string> words)
    {
        var flags = new List<KeyValuePair<string, string?>>();
        var name = "target";
        foreach (var word in words)
        {
            if (word is ['-', not (>= '0' and <= '9'), ..])
            {
                var parts = word.TrimStart('-').Split('=', 2);
                flags.Add(new(name = parts[0], parts.ElementAtOrDefault(1)));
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
