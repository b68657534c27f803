using BoatTools.Arguments;

namespace BoatTools.Jobs;

/// <summary>The request and the commit that a jobs file was made for.</summary>
/// <param name="Target">The name that was cut.</param>
/// <param name="Flags">The flags that decide which steps it has. No other is kept, since it may hold a secret.</param>
/// <param name="Commit">Null outside a repository.</param>
internal sealed record JobsOrigin(string Target, IReadOnlyDictionary<string, string> Flags, string? Commit)
{
    /// <summary>The script may read these too, so each job must be given them again.</summary>
    public static readonly string[] RepeatedFlags = ["run", "configuration", "solution"];

    /// <summary>A job takes these from the file.</summary>
    public static readonly string[] SelectingFlags = ["projects", "exclude", "affected", "base", "head", "shard"];

    /// <summary>What <c>--affected</c> found, so that no job needs the history.</summary>
    public IReadOnlyList<string>? Changes { get; init; }

    /// <summary>The steps that are in no job, because the shared cache has them.</summary>
    public IReadOnlyList<string> Answered { get; init; } = [];

    public static JobsOrigin Of(string target, Flags flags, string? commit)
    {
        var given = RepeatedFlags.Concat(SelectingFlags).Where(flags.Has);
        return new JobsOrigin(target, given.ToDictionary(name => name, name => TextOf(name, flags)), commit);
    }

    /// <summary>The end of a sentence that starts with "It was made"; null if a job's request is this one.</summary>
    public string? DifferenceFrom(JobsOrigin asked)
    {
        if (!Target.Equals(asked.Target, StringComparison.OrdinalIgnoreCase))
        {
            return $"for '{Target}', and not for '{asked.Target}'";
        }

        if (Commit is not null && Commit != asked.Commit)
        {
            return $"for the commit {Commit}, and this checkout is at {asked.Commit ?? "none"}";
        }

        var differing = RepeatedFlags.Union(asked.Flags.Keys).FirstOrDefault(
            name => !Spell(name).Equals(asked.Spell(name), StringComparison.OrdinalIgnoreCase));
        return differing is null ? null : $"{Spell(differing)}, and this job is run {asked.Spell(differing)}";
    }

    private static string TextOf(string name, Flags flags) =>
        name is "run" or "projects" or "exclude" ? string.Join(',', flags.List(name) ?? []) : flags.Text(name) ?? "";

    private string Spell(string name) =>
        Flags.TryGetValue(name, out var value) ? $"with --{name}={value}" : $"without --{name}";
}
