using BoatTools.Files;
using BoatTools.Inputs;

namespace BoatTools.Caching;

/// <summary>The files of one input group as they were at one moment.</summary>
internal sealed class FileSnapshot(InputGroup group, List<FileSnapshot.Entry> files)
{
    public InputGroup Group => group;

    /// <summary>In ordinal order.</summary>
    public IReadOnlyList<Entry> Files => files;

    // Most readings are only compared with an earlier one.
    public string Hash => field ??= HashOf(files);

    /// <summary>A file whose content is unknown.</summary>
    public string? Unreadable { get; } = files.Find(file => file.IsUnreadable)?.Path;

    public static string HashOf(List<Entry> files) =>
        files.Count == 0 ? "" : Digest.Of(files.Select(file => $"{file.Path}\0{file.Content}"));

    /// <summary>
    /// The first file that is not as it was. Stamps count too: a file that was changed and changed back may have been
    /// read in between.
    /// </summary>
    public string? FirstChangeIn(FileSnapshot later, Func<string, bool>? except = null)
    {
        if (later == this || files.SequenceEqual(later.Files))
        {
            return null;
        }

        var differing = later.Files.Except(files).Concat(files.Except(later.Files));
        return differing.Select(file => file.Path).FirstOrDefault(path => except is null || !except(path));
    }

    /// <summary>One file, with text that stands for all of it that can matter to a step.</summary>
    public sealed record Entry(string Path, FileStamp Stamp, string Content)
    {
        public bool IsUnreadable { get; init; }
    }
}
