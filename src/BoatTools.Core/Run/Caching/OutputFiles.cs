using BoatTools.Files;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>Carries out a hit on the workspace's files.</summary>
internal sealed class OutputFiles(string root)
{
    private const int OwnerMayDoAll = 0b111_000_000;

    /// <summary>
    /// All new content is unpacked and checked before the first change. Returns whether there was anything to do.
    /// </summary>
    public bool Restore(EntryFile entry, HitPlan plan)
    {
        var changesFiles = plan.ChangesFiles;
        if (changesFiles)
        {
            Replace(entry, plan);
        }

        // Folders come last, since one may be read-only.
        var written = plan.Writes.Select(output => output.Path).ToHashSet();
        var modes = plan.Owned.FindAll(NeedsMode);
        modes.Reverse();
        modes.ForEach(output => SetMode(output.Path, output.Kind, output.Mode));
        return changesFiles || modes.Count > 0;

        bool NeedsMode(OutputEntry output)
        {
            var mayBeOpened = changesFiles && output.Kind == FileKind.Folder;
            var differs = written.Contains(output.Path) || plan.Present[output.Path].Stamp.Mode != output.Mode;
            return output is { Role: OutputRole.Written, Kind: not FileKind.Link, Mode: not 0 }
                && (mayBeOpened || differs);
        }
    }

    private void Replace(EntryFile entry, HitPlan plan)
    {
        var staging = StateFolder.Create(root, StagedFile.Folder);
        var staged = plan.Writes.Where(output => output.Kind == FileKind.File)
            .ToDictionary(output => output, _ => new StagedFile(staging));
        try
        {
            Unpack(entry, staged);
            plan.Writes.ForEach(RefuseLinksAbove);
            foreach (var (path, stamp) in plan.Present.Values)
            {
                if (stamp.Kind == FileKind.Folder && (stamp.Mode & OwnerMayDoAll) != OwnerMayDoAll)
                {
                    SetMode(path, FileKind.Folder, stamp.Mode | OwnerMayDoAll);
                }
            }

            foreach (var found in plan.Deletions.OrderByDescending(found => found.Path, StringComparer.Ordinal))
            {
                Delete(found);
            }

            plan.Writes.ForEach(output => Create(output, staged.GetValueOrDefault(output)));
        }
        finally
        {
            staged.Values.ToList().ForEach(file => file.Dispose());
        }

        void RefuseLinksAbove(OutputEntry output)
        {
            var folders = WorkspacePath.Ancestry(WorkspacePath.Parent(output.Path)).SkipLast(1);
            var link = folders.Where(folder => FileStamp.Of(Full(folder)).Kind == FileKind.Link)
                .FirstOrDefault(folder => !plan.Deletions.Exists(found => found.Path == folder));
            if (link is not null)
            {
                throw new IOException($"{link} is a link, and the cache does not write through links.");
            }
        }
    }

    private static void Unpack(EntryFile entry, Dictionary<OutputEntry, StagedFile> staged)
    {
        var stored = staged.Where(pair => pair.Key.Role == OutputRole.Written)
            .ToLookup(pair => pair.Key.Content, pair => pair.Value);
        if (stored.Count > 0)
        {
            entry.ReadContents(hash => stored[hash].FirstOrDefault()?.Create());
        }

        // With one time for all, no tool takes one output for older than another that it was made from.
        var now = DateTime.UtcNow;
        foreach (var same in stored)
        {
            File.SetLastWriteTimeUtc(same.First().Path, now);
            same.Skip(1).ToList().ForEach(copy => File.Copy(same.First().Path, copy.Path));
        }

        foreach (var (output, file) in staged)
        {
            if (output.IsCopy)
            {
                File.Copy(output.Source, file.Path);
            }
            else if (output.Role == OutputRole.Relocated)
            {
                File.WriteAllBytes(file.Path, output.RelocatedBytes());
            }
        }
    }

    private void Delete(StampedPath found)
    {
        var path = Full(found.Path);
        if (found.Stamp.Kind == FileKind.Folder || (OperatingSystem.IsWindows() && Directory.Exists(path)))
        {
            // What is not the step's to delete keeps its folder.
            if (found.Stamp.Kind == FileKind.Link || !Directory.EnumerateFileSystemEntries(path).Any())
            {
                Patiently.DeleteFolder(path);
            }

            return;
        }

        DeleteFile(path);
    }

    private static void DeleteFile(string path)
    {
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.SetAttributes(path, FileAttributes.Normal);
        }

        Patiently.Delete(path);
    }

    private void Create(OutputEntry output, StagedFile? content)
    {
        var path = Full(output.Path);
        var folder = Full(WorkspacePath.Parent(output.Path));
        Directory.CreateDirectory(output.Kind == FileKind.Folder ? path : folder);

        // A link cannot be made over another, nor on Windows a file moved over a read-only one.
        if (output.Kind == FileKind.Link || (OperatingSystem.IsWindows() && output.Kind == FileKind.File))
        {
            Delete(new StampedPath(output.Path, FileStamp.Of(path)));
        }

        content?.MoveTo(path);
        if (output.Kind == FileKind.Link)
        {
            var isInside = output.Content.StartsWith(OutputEntry.RootToken, StringComparison.Ordinal);
            var target = isInside ? root + output.Content[OutputEntry.RootToken.Length..] : output.Content;
            _ = Directory.Exists(Path.GetFullPath(target, folder))
                ? Directory.CreateSymbolicLink(path, target)
                : File.CreateSymbolicLink(path, target);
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

    private string Full(string path) => Path.Join(root, path);
}
