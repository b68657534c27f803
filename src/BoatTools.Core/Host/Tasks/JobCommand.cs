using BoatTools.Jobs;
using BoatTools.Planning;

namespace BoatTools.Tasks;

/// <summary>The line for sh with which a generated pipeline runs a request.</summary>
internal static class JobCommand
{
    private static readonly string[] PassedOn =
        [.. JobsOrigin.RepeatedFlags, "parallel", "keep-going", "skip-cache", "skip-remote-cache", "nx-ignore-cycles"];

    public static string For(string target, BuildContext build)
    {
        var start = build.Flags.Value("job-command");

        // The pipeline is a file that many can read, and any other flag may hold a secret.
        var others = build.CommandLine.ForScripts().Without([.. PassedOn, .. BoatFlags.OfCutting]).Names.ToList();
        if (start is null && others.Count > 0)
        {
            build.Output.Warning(
                $"The jobs do not get --{string.Join(", --", others)}. Give what they need in --job-command, as in "
                + $"--job-command='{build.Host.Command} --{others[0]}=\"$VALUE\"'.");
        }

        var flags = build.CommandLine.Only(PassedOn).Entries
            .Select(flag => flag.Value is null ? $"--{flag.Key}" : $"--{flag.Key}={flag.Value}");
        return string.Join(' ', flags.Prepend($"--target={target}").Select(Quote).Prepend(start ?? build.Host.Command));
    }

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=./".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
