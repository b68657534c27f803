namespace BoatTools.Diagnostics;

/// <summary>Names in messages: a short list of them, and the one that a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int ListedNames = 8;

    /// <summary>A list for a message, as in "a, b and 7 more".</summary>
    public static string FirstFew<T>(IReadOnlyCollection<T> items, int most)
    {
        var more = items.Count > most ? $" and {items.Count - most} more" : "";
        return string.Join(", ", items.Take(most)) + more;
    }

    /// <summary>
    /// A sentence to append to a message: the nearest name, else the choices when they are few, else nothing.
    /// </summary>
    public static string Hint(string name, IEnumerable<string> candidates)
    {
        var names = candidates.Distinct().ToList();
        if (Nearest(name, names) is { } nearest)
        {
            return $" Did you mean '{nearest}'?";
        }

        return names.Count is > 0 and <= ListedNames ? $" Choose from: {string.Join(", ", names)}." : "";
    }

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        var limit = Math.Clamp(name.Length / 3, 1, 4);
        foreach (var candidate in candidates.Where(candidate => Math.Abs(candidate.Length - name.Length) <= limit))
        {
            var distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance <= limit)
            {
                nearest = candidate;
                limit = distance - 1;
            }
        }

        return nearest;
    }

    // Edit distance, where swapping two neighbours counts as one edit.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byAddingOrDropping = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var byReplacing = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
