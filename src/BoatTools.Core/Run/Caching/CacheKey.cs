using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>All that a step's result depends on, as named parts under one hash.</summary>
/// <param name="Step">The target and configuration.</param>
/// <param name="Files">The input files.</param>
/// <param name="Parts">Everything else, by a name that tells the user what it is.</param>
internal sealed record CacheKey(string Step, InputNode Files, IReadOnlyList<KeyPart> Parts)
{
    public string Hash { get; } =
        Digest.Of([EntryFile.Format, Step, Files.Hash, .. Parts.Select(part => $"{part.Name}\0{part.Value}")]);

    /// <summary>The target alone.</summary>
    public required string Target { get; init; }

    /// <summary>
    /// The files that went into <see cref="Parts"/>: other steps' outputs, and those that the executor names.
    /// </summary>
    public IReadOnlyList<FileSnapshot.Entry> OtherFiles { get; init; } = [];

    /// <summary>Those that went in as the outputs of one earlier step each.</summary>
    public IReadOnlyList<FileSnapshot.Entry> EarlierOutputs { get; init; } = [];

    /// <summary>An input whose content the key lacks.</summary>
    public string? FirstUnreadable() =>
        Files.Unreadable ?? OtherFiles.Concat(EarlierOutputs).FirstOrDefault(file => file.IsUnreadable)?.Path;

    /// <summary>The key for a result that serves one checkout only.</summary>
    public CacheKey BoundTo(string root)
    {
        var place = new KeyPart("the checkout's path", $"{root}\0{Links.RealFolder(root)}");
        return new CacheKey(Step, Files, [.. Parts, place]) { Target = Target };
    }

    /// <summary>A line for each input. The hashes are cut so short that they tell nothing about a secret.</summary>
    public string Summarize()
    {
        var parts = Parts.Select(part => Line(part.Name, Digest.Of(part.Value)));
        var files = Files.Snapshots.SelectMany(snapshot => snapshot.Files)
            .Concat(OtherFiles)
            .Select(file => Line($"the file {file.Path}", AsHash(file.Content)));
        var projects = Files.Children
            .Select(child => Line($"a file of {child.Name} or of what it depends on", child.Hash));
        return string.Join('\n', parts.Concat(files).Concat(projects));

        static string AsHash(string content) => content.Length == 64 ? content : Digest.Of(content);
    }

    /// <summary>The inputs that differ from those in an earlier <see cref="Summarize"/>.</summary>
    public IEnumerable<string> ChangesSince(string summary)
    {
        var before = summary.Split('\n');
        var now = Summarize().Split('\n');
        return now.Except(before).Concat(before.Except(now)).Select(line => line.Split(' ', 2)[^1]).Distinct();
    }

    private static string Line(string name, string hash) =>
        $"{hash[..4]} {CiText.Defuse(name).ReplaceLineEndings(" ")}";
}
