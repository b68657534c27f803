namespace BoatTools.Tests;

/// <summary>What the tests on generated inputs share.</summary>
internal static class Generated
{
    /// <summary>BOAT_TEST_SEEDS asks for a longer search.</summary>
    public static IEnumerable<Random> Seeded()
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("BOAT_TEST_SEEDS"), out var asked) ? asked : 1;
        return Enumerable.Range(1, count).Select(seed => new Random(seed));
    }

    /// <summary>So many inputs for each seed.</summary>
    public static List<T> Inputs<T>(int count, Func<Random, T> create) =>
        [.. Seeded().SelectMany(random => random.Many(count, count, () => create(random)))];

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static List<T> Many<T>(this Random random, int least, int most, Func<T> create) =>
        [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => create())];

    /// <summary>Between one and <paramref name="most"/> of the pieces in a row.</summary>
    public static string Text(this Random random, int most, params string[] pieces) =>
        string.Concat(random.GetItems(pieces, random.Next(1, most + 1)));

    /// <summary>Fails with the shortest differences, which are the easiest to turn into plain tests.</summary>
    public static void AssertNone(List<string> differences)
    {
        var shortest = differences.Distinct().OrderBy(difference => difference.Length).Take(25);
        Assert.True(differences.Count == 0, $"{differences.Count} differ:\n{string.Join('\n', shortest)}");
    }
}
