using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Logging;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>What a cache entry says about the run that made it.</summary>
/// <param name="Key">The key that it was stored under.</param>
/// <param name="Step">The target and configuration.</param>
/// <param name="Outputs">What the run left, each folder before its content.</param>
/// <param name="Log">What it printed.</param>
internal sealed record Manifest(
    string Key,
    string Step,
    IReadOnlyList<OutputEntry> Outputs,
    IReadOnlyList<OutputChunk> Log)
{
    /// <summary>The parts of the key, one to a line, for explaining a later miss.</summary>
    public string Inputs { get; init; } = "";

    /// <summary>
    /// Refuses an entry that is for another key, or that would write anywhere but to the declared outputs.
    /// </summary>
    /// <param name="key">The key that was looked up.</param>
    /// <param name="declared">The step's outputs.</param>
    /// <param name="isTrusted">
    /// False for another machine's entry, whose links may not lead out of the workspace either.
    /// </param>
    public void Check(string key, OutputSet declared, bool isTrusted)
    {
        if (key != Key)
        {
            throw new InvalidDataException("It belongs to another key.");
        }

        // Two names that differ only in case are one file on Windows and macOS.
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var leaves = Outputs.Where(output => output.Kind != FileKind.Folder)
            .Select(output => output.Path)
            .ToHashSet(comparer);
        foreach (var output in Outputs)
        {
            var isUntrustedLink = !isTrusted && output is { IsOwn: true, Kind: FileKind.Link };
            if (!IsPlain(output)
                || !declared.Contains(output.Path)
                || HasLeafAsFolder(output, leaves)
                || (isUntrustedLink && Escapes(output, leaves)))
            {
                throw new InvalidDataException("It holds a path that is not among the step's outputs.");
            }
        }
    }

    private static bool IsPlain(OutputEntry output)
    {
        var isPlainKind = !output.IsOwn || output.Kind is FileKind.File or FileKind.Folder or FileKind.Link;
        return isPlainKind && Array.TrueForAll(output.Path.Split('/'), IsPlainName);
    }

    private static bool IsPlainName(string name)
    {
        if (name is "" or "." or ".." || name.ToUpperInvariant() is ".GIT" or ".BOAT" || name.Contains('\0'))
        {
            return false;
        }

        return !OperatingSystem.IsWindows() || !IsSpecialOnWindows(name);
    }

    private static bool IsSpecialOnWindows(string name) =>
        name.AsSpan().ContainsAny('\\', ':') || name[^1] is '.' or ' ';

    private static bool HasLeafAsFolder(OutputEntry output, HashSet<string> leaves)
    {
        var folders = WorkspacePath.Ancestry(output.Path).Skip(output.Kind == FileKind.Folder ? 0 : 1);
        return folders.Any(leaves.Contains);
    }

    // After a step through another link, ".." no longer means what the text suggests.
    private static bool Escapes(OutputEntry link, HashSet<string> leaves)
    {
        var fromRoot = link.Content.StartsWith(OutputEntry.RootToken, StringComparison.Ordinal);
        var place = fromRoot ? WorkspacePath.Root : WorkspacePath.Parent(link.Path);
        var target = fromRoot ? link.Content[OutputEntry.RootToken.Length..] : link.Content;
        foreach (var segment in target.Split('/', '\\'))
        {
            if (segment == ".." && (place == WorkspacePath.Root || WorkspacePath.Ancestry(place).Any(leaves.Contains)))
            {
                return true;
            }

            place = WorkspacePath.Combine(place, segment);
        }

        return Path.IsPathRooted(link.Content);
    }
}
