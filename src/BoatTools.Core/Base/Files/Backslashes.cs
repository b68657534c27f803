using System.Text;

namespace BoatTools.Files;

/// <summary>
/// Tells the backslashes in a user's pattern that separate folders from those that escape a character.
/// </summary>
internal static class Backslashes
{
    private const string Escapable = @"*?[]{}()|,\";

    /// <summary>The pattern with a forward slash for each separator, on every system.</summary>
    public static string AsSeparators(string pattern)
    {
        if (!pattern.Contains('\\'))
        {
            return pattern;
        }

        var isWindowsSpelling = !pattern.Contains('/') || Places(pattern).Any(place => IsSeparator(pattern, place));
        var result = new StringBuilder(pattern);
        foreach (var place in Places(pattern))
        {
            // No name on Windows holds a wildcard, so nobody who writes its paths means to escape one.
            var startsWildcard = pattern.AsSpan(place + 1) is ['*' or '?' or '{', ..];
            if (IsSeparator(pattern, place) || (isWindowsSpelling && startsWildcard))
            {
                result[place] = '/';
            }
        }

        return result.ToString();
    }

    private static bool IsSeparator(string pattern, int place)
    {
        var rest = pattern.AsSpan(place + 1);
        return rest.IsEmpty || !Escapable.Contains(rest[0]) || rest is ['*', '*' or '.', ..];
    }

    // Those that are neither escaped themselves nor in a set.
    private static IEnumerable<int> Places(string pattern)
    {
        for (var index = 0; index < pattern.Length; index++)
        {
            if (pattern[index] == '\\')
            {
                yield return index++;
            }
            else if (pattern[index] == '[')
            {
                index = Math.Max(index, GlobSyntax.EndOfSet(pattern, index));
            }
        }
    }
}
