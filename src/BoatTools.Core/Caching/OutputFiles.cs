using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>Moves a step's outputs between the workspace and a cache entry.</summary>
internal sealed class OutputFiles(FileHashes hashes)
{
    private const int OwnerMayDoAll = 0b111_000_000;

    private string Root => hashes.Root;

    public OutputEntry Describe(StampedPath found) => found.Stamp.Kind switch
    {
        FileKind.File => new(found.Path, FileKind.File, found.Stamp.Mode, found.Stamp.Size, hashes.Of(found.Path, found.Stamp)),
        FileKind.Link when (new FileInfo(Full(found.Path)).LinkTarget ?? "") is var target => new(found.Path, FileKind.Link, 0, 0,
            target == Root || target.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal) ? Manifest.RootToken + target[Root.Length..] : target),
        var kind => new(found.Path, kind, found.Stamp.Mode, 0, ""),
    };

    /// <summary>
    /// Makes the outputs exactly what the entry says, and touches only what differs. All new content is unpacked and
    /// checked before the first change. Returns whether there was anything to do.
    /// </summary>
    public bool Restore(EntryFile entry, OutputSet outputs)
    {
        var wanted = entry.Manifest.Outputs.ToDictionary(output => output.Path);
        var present = outputs.Scan(Root).Where(found => !outputs.IsGuess || WorkspacePath.Ancestry(found.Path).Any(wanted.ContainsKey)).ToList();
        var stale = present.FindAll(found => !wanted.TryGetValue(found.Path, out var output) || !HasSameContent(found, output));
        var kept = present.Except(stale).ToDictionary(found => found.Path, found => found.Stamp.Mode);
        var missing = entry.Manifest.Outputs.Where(output => !kept.ContainsKey(output.Path)).ToList();
        var changesFiles = stale.Count > 0 || missing.Count > 0;
        if (changesFiles)
        {
            Replace(entry, present, stale, missing);
        }

        // Folders come last, since one may be read-only.
        var modes = entry.Manifest.Outputs.Reverse().Where(output => output.Kind != FileKind.Link && (kept.GetValueOrDefault(output.Path, -1) != output.Mode || (changesFiles && output.Kind == FileKind.Folder))).ToList();
        modes.ForEach(output => SetMode(output.Path, output.Kind, output.Mode));
        return changesFiles || modes.Count > 0;
    }

    private bool HasSameContent(StampedPath found, OutputEntry output) =>
        found.Stamp.Kind == output.Kind && (output.Kind != FileKind.File || found.Stamp.Size == output.Size) && Describe(found).Content == output.Content;

    private void Replace(EntryFile entry, List<StampedPath> present, List<StampedPath> stale, List<OutputEntry> missing)
    {
        var staging = StateFolder.Create(Root, StagedFile.Folder);
        var staged = missing.Where(output => output.Kind == FileKind.File).ToDictionary(output => output, _ => new StagedFile(staging));
        try
        {
            var byContent = staged.ToLookup(pair => pair.Key.Content, pair => pair.Value);
            entry.ReadContents(hash => byContent[hash].FirstOrDefault()?.Create());
            foreach (var copies in byContent)
            {
                copies.Skip(1).ToList().ForEach(copy => File.Copy(copies.First().Path, copy.Path));
            }

            present.FindAll(found => found.Stamp.Kind == FileKind.Folder && (found.Stamp.Mode & OwnerMayDoAll) != OwnerMayDoAll).ForEach(found => SetMode(found.Path, FileKind.Folder, OwnerMayDoAll));
            stale.AsEnumerable().Reverse().ToList().ForEach(Delete);
            missing.ForEach(output => Create(output, staged.GetValueOrDefault(output)));
        }
        finally
        {
            staged.Values.ToList().ForEach(file => file.Dispose());
        }
    }

    private void Delete(StampedPath found)
    {
        var path = Full(found.Path);
        if (found.Stamp.Kind == FileKind.Folder || (OperatingSystem.IsWindows() && Directory.Exists(path)))
        {
            // What a negated pattern spares keeps its folder.
            if (found.Stamp.Kind == FileKind.Link || !Directory.EnumerateFileSystemEntries(path).Any())
            {
                Directory.Delete(path);
            }

            return;
        }

        if (OperatingSystem.IsWindows())
        {
            File.SetAttributes(path, FileAttributes.Normal);
        }

        File.Delete(path);
    }

    private void Create(OutputEntry output, StagedFile? content)
    {
        var path = Full(output.Path);
        if (WorkspacePath.Ancestry(WorkspacePath.Parent(output.Path)).SkipLast(1).FirstOrDefault(folder => FileStamp.Of(Full(folder)).Kind == FileKind.Link) is { } link)
        {
            throw new IOException($"{link} is a link, and the cache does not write through links.");
        }

        Directory.CreateDirectory(output.Kind == FileKind.Folder ? path : Path.GetDirectoryName(path)!);
        content?.MoveTo(path);
        if (output.Kind == FileKind.Link)
        {
            var target = output.Content.StartsWith(Manifest.RootToken, StringComparison.Ordinal) ? Root + output.Content[Manifest.RootToken.Length..] : output.Content;
            _ = Directory.Exists(Path.GetFullPath(target, Path.GetDirectoryName(path)!)) ? Directory.CreateSymbolicLink(path, target) : File.CreateSymbolicLink(path, target);
        }
    }

    private void SetMode(string path, FileKind kind, int mode)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Full(path), (UnixFileMode)mode);
        }
        else if (kind == FileKind.File)
        {
            new FileInfo(Full(path)).IsReadOnly = !((UnixFileMode)mode).HasFlag(UnixFileMode.UserWrite);
        }
    }

    private string Full(string path) => Path.Join(Root, path);
}
