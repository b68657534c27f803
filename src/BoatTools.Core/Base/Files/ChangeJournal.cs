using System.Runtime.InteropServices;
using System.Text;
using BoatTools.Arguments;

namespace BoatTools.Files;

/// <summary>
/// Tells which paths have changed since the last time, without looking at the others. Linux queues each change as it
/// is made, so all that a finished process did is there to be read. FileSystemWatcher gives no such promise.
/// </summary>
internal sealed class ChangeJournal : IDisposable
{
    private const int NonBlockingAndCloseOnExec = 0x800 | 0x80000;
    private const int HeaderSize = 16;

    private readonly string _root;
    private readonly FileConventions _conventions;
    private readonly int _descriptor;
    private readonly GitCheckout? _git;
    private readonly Dictionary<int, string> _folders = [];
    private readonly Dictionary<string, int> _watches = [];
    private readonly byte[] _buffer = new byte[1 << 16];
    private bool _hasGaps;

    private ChangeJournal(string root, FileConventions conventions, int descriptor)
    {
        _root = root;
        _conventions = conventions;
        _descriptor = descriptor;
        _git = GitAround(root);
    }

    [Flags]
    private enum Change : uint
    {
        Content = 0x2 | 0x4 | 0x8,
        MovedAway = 0x40,
        MovedHere = 0x80,
        Created = 0x100,
        Deleted = 0x200,
        Overflow = 0x4000,
        IsFolder = 0x40000000,
    }

    /// <summary>Null where the system has no such journal, may miss changes in it, or has no room for one.</summary>
    public static ChangeJournal? Start(string root, FileConventions conventions)
    {
        string[] local = ["ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "overlay", "overlayfs", "tmpfs"];
        if (!OperatingSystem.IsLinux() || !local.Contains(new DriveInfo(root).DriveFormat))
        {
            return null;
        }

        var descriptor = Open(NonBlockingAndCloseOnExec);
        if (descriptor < 0)
        {
            return null;
        }

        var journal = new ChangeJournal(root, conventions, descriptor);
        journal.WatchAll(WorkspacePath.Root);
        if (journal._hasGaps)
        {
            journal.Dispose();
            return null;
        }

        return journal;
    }

    /// <summary>Whether a change at or below a path that is not ignored is certain to show.</summary>
    public bool Sees(string path)
    {
        var nearest = WorkspacePath.Ancestry(path)
            .First(place => place == WorkspacePath.Root || Directory.Exists(Path.Join(_root, place)));
        return !WorkspacePath.Escapes(path) && _watches.ContainsKey(nearest);
    }

    /// <summary>
    /// The files and folders that have changed. Null when anything may have, after which the journal is of no use.
    /// </summary>
    public HashSet<string>? Read()
    {
        var changed = new HashSet<string>();
        var length = ReadEvents(_descriptor, _buffer, _buffer.Length);
        while (length > 0)
        {
            NoteEvents(length, changed);
            length = ReadEvents(_descriptor, _buffer, _buffer.Length);
        }

        return _hasGaps || GitAround(_root) != _git ? null : changed;
    }

    public void Dispose() => _ = Close(_descriptor);

    private static GitCheckout? GitAround(string root) =>
        GitCheckout.TopAround(root) is { } top ? GitCheckout.At(top) : null;

    private void NoteEvents(nint length, HashSet<string> changed)
    {
        var offset = 0;
        while (offset < length)
        {
            var watch = BitConverter.ToInt32(_buffer, offset);
            var change = (Change)BitConverter.ToUInt32(_buffer, offset + 4);
            var nameSize = BitConverter.ToInt32(_buffer, offset + 12);
            var name = Encoding.UTF8.GetString(_buffer, offset + HeaderSize, nameSize).TrimEnd('\0');
            Note(watch, change, name, changed);
            offset += HeaderSize + nameSize;
        }
    }

    private void Note(int watch, Change change, string name, HashSet<string> changed)
    {
        // These change which folders must be watched.
        _hasGaps |= change.HasFlag(Change.Overflow) || name is ".gitignore" or ".nxignore" or ".git";
        if (name.Length == 0 || !_folders.TryGetValue(watch, out var folder))
        {
            return;
        }

        var path = folder == WorkspacePath.Root ? name : $"{folder}/{name}";
        changed.Add(path);
        if (change.HasFlag(Change.IsFolder) && (change & (Change.MovedAway | Change.Deleted)) != 0)
        {
            Unwatch(path, hasContent: change.HasFlag(Change.MovedAway));
        }
        else if (change.HasFlag(Change.IsFolder) && (change & (Change.MovedHere | Change.Created)) != 0)
        {
            WatchAll(path);
        }
    }

    private void Unwatch(string folder, bool hasContent)
    {
        var gone = hasContent && _watches.ContainsKey(folder)
            ? _watches.Keys.Where(path => WorkspacePath.Contains(folder, path)).ToList()
            : [folder];
        foreach (var path in gone)
        {
            if (_watches.Remove(path, out var watch) && _folders.GetValueOrDefault(watch) == path)
            {
                _folders.Remove(watch);
            }
        }
    }

    private void WatchAll(string start) => new FileWalker(_root, _conventions) { OnFolder = Watch }.List(start);

    private void Watch(string folder)
    {
        const Change wanted = Change.Content | Change.MovedAway | Change.MovedHere | Change.Created | Change.Deleted;
        var watch = AddWatch(_descriptor, Path.Join(_root, folder), (uint)wanted);
        if (watch < 0)
        {
            _hasGaps |= Directory.Exists(Path.Join(_root, folder));
            return;
        }

        _folders[watch] = folder;
        _watches[folder] = watch;
    }

    [DllImport("libc", EntryPoint = "inotify_init1")]
    private static extern int Open(int flags);

    [DllImport("libc", EntryPoint = "inotify_add_watch", BestFitMapping = false)]
    private static extern int AddWatch(int descriptor, [MarshalAs(UnmanagedType.LPUTF8Str)] string path, uint changes);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint ReadEvents(int descriptor, byte[] buffer, nint size);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
