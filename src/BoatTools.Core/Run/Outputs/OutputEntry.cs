using System.Text;
using BoatTools.Files;

namespace BoatTools.Outputs;

/// <summary>What a run had to do with a path, and so what a hit may do with it.</summary>
internal enum OutputRole
{
    /// <summary>The run wrote it, and a hit puts it back.</summary>
    Written,

    /// <summary>The run wrote text that names the checkout, and a hit writes it for its own.</summary>
    Relocated,

    /// <summary>The run copied it, and a hit copies it again from wherever its source has got to.</summary>
    Copy,

    /// <summary>A copy that the run would leave alone once somebody else has written to it.</summary>
    Seed,

    /// <summary>The run left it in place, and may have needed it. A hit requires it to be the same.</summary>
    Found,

    /// <summary>The run left it in place, and it is another target's.</summary>
    Spared,

    /// <summary>
    /// The run wrote a file again as it had found it, so it may be anybody's. A hit brings it back, but replaces no
    /// other.
    /// </summary>
    Rewritten,
}

/// <summary>One path among a step's outputs. <c>Content</c> is a file's hash or a link's target.</summary>
internal sealed record OutputEntry(string Path, FileKind Kind, int Mode, long Size, string Content)
{
    /// <summary>In a link's target or a relocated text, this stands for the full path of the checkout.</summary>
    public const string RootToken = "{workspaceRoot}";

    public OutputRole Role { get; init; }

    /// <summary>The original of a copy, or the text of a relocated file.</summary>
    public string Source { get; init; } = "";

    /// <summary>Whether it is the step's own, and not just something that lay among its outputs.</summary>
    public bool IsOwn => Role is not (OutputRole.Found or OutputRole.Spared or OutputRole.Rewritten);

    public bool IsCopy => Role is OutputRole.Copy or OutputRole.Seed;

    /// <summary>The bytes of a relocated file. A byte-order mark before its text stands for UTF-16.</summary>
    public byte[] RelocatedBytes() => (Source.StartsWith('\uFEFF') ? Encoding.Unicode : Encoding.UTF8).GetBytes(Source);

    /// <summary>The entry for a text file that names the checkout.</summary>
    public OutputEntry AsRelocated(string root)
    {
        var bytes = File.ReadAllBytes(System.IO.Path.Join(root, Path));
        var text = bytes is [0xFF, 0xFE, ..] ? Encoding.Unicode.GetString(bytes) : TextFile.Decode(bytes, Path).Text;
        var anywhere = text.Replace(root, RootToken, StringComparison.Ordinal);
        return this with { Role = OutputRole.Relocated, Source = anywhere };
    }

    /// <summary>Describes what is on disk.</summary>
    public static OutputEntry Of(StampedPath found, FileHashes hashes)
    {
        var (path, stamp) = found;
        return stamp.Kind switch
        {
            FileKind.File => new(path, FileKind.File, stamp.Mode, stamp.Size, hashes.Of(path, stamp)),
            FileKind.Link => new(path, FileKind.Link, 0, 0, TargetOf(path, hashes.Root)),
            _ => new(path, stamp.Kind, stamp.Mode, 0, ""),
        };
    }

    /// <summary>Whether what is on disk has this content.</summary>
    public bool Matches(StampedPath found, FileHashes hashes) =>
        found.Stamp.Kind == Kind
            && (Kind != FileKind.File || found.Stamp.Size == Size)
            && Of(found, hashes).Content == Content;

    private static string TargetOf(string link, string root)
    {
        var target = new FileInfo(System.IO.Path.Join(root, link)).LinkTarget ?? "";
        var isInside = target == root
            || target.StartsWith(root + System.IO.Path.DirectorySeparatorChar, StringComparison.Ordinal);
        return isInside ? RootToken + target[root.Length..] : target;
    }
}
