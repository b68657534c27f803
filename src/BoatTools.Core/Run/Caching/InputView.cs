using System.Collections.Concurrent;
using BoatTools.Collections;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>What is known of the input files since the last time that all of it was forgotten.</summary>
internal sealed class InputView
{
    private readonly ConcurrentDictionary<InputGroup, Lazy<FileSnapshot>> _snapshots = new();

    // Two spellings may be one folder, and a group too many is only read again.
    private readonly Dictionary<string, HashSet<InputGroup>> _at = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HashSet<InputGroup>> _below = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<InheritedInput, InputNode> _nodes = [];
    private readonly HashSet<InputNode> _current = [];
    private readonly Dictionary<object, List<InputNode>> _users = [];
    private readonly ConcurrentQueue<InputGroup> _unsorted = new();
    private readonly HashSet<InputGroup> _unseen = [];

    /// <summary>Must be held to find and add nodes.</summary>
    public object Gate { get; } = new();

    public FileSnapshot Snapshot(InputGroup group, SnapshotReader reader)
    {
        return _snapshots.GetOrAdd(group, _ => new Lazy<FileSnapshot>(Read)).Value;

        FileSnapshot Read()
        {
            Index(group);
            return reader.Read(group);
        }
    }

    public InputNode? Find(Project project, string input) =>
        _nodes.TryGetValue(new InheritedInput(project, input), out var node) && _current.Contains(node) ? node : null;

    public InputNode Add(Project project, string input, InputNode node)
    {
        _nodes[new InheritedInput(project, input)] = node;
        _current.Add(node);
        foreach (var part in node.Snapshots.Concat<object>(node.Children))
        {
            _users.TryAdd(part, []);
            _users[part].Add(node);
        }

        return node;
    }

    /// <summary>Whether no file behind a node has been found changed.</summary>
    public bool Holds(InputNode node)
    {
        lock (Gate)
        {
            return _current.Contains(node);
        }
    }

    /// <summary>Reads groups again, and drops just the nodes above those that have changed.</summary>
    public void Reread(List<InputGroup> groups, SnapshotReader reader)
    {
        foreach (var group in groups)
        {
            // Of two readings at once, the earlier must not be the one that stays.
            lock (group)
            {
                var (before, now) = (Snapshot(group, reader), reader.Read(group));
                _unsorted.Enqueue(group);
                if (before.FirstChangeIn(now) is not null)
                {
                    Replace(before, now);
                }
            }
        }
    }

    /// <summary>The groups with a pattern that starts in, or above, one of the paths.</summary>
    public List<InputGroup> GroupsAround(IEnumerable<string> paths)
    {
        var groups = new HashSet<InputGroup>();
        lock (_at)
        {
            foreach (var path in paths)
            {
                groups.UnionWith(_below.GetValueOrDefault(path) ?? []);
                groups.UnionWith(
                    WorkspacePath.Ancestry(path).SelectMany(folder => _at.GetValueOrDefault(folder) ?? []));
            }
        }

        return [.. groups];
    }

    /// <summary>The groups whose changes a journal may miss. Each is judged when it has been read.</summary>
    public List<InputGroup> Unseen(Func<FileSnapshot, bool> isSeen)
    {
        while (_unsorted.TryDequeue(out var group))
        {
            _ = isSeen(_snapshots[group].Value) ? _unseen.Remove(group) : _unseen.Add(group);
        }

        return [.. _unseen];
    }

    private void Replace(FileSnapshot before, FileSnapshot now)
    {
        lock (Gate)
        {
            _snapshots[now.Group] = new Lazy<FileSnapshot>(now);
            var builtOnIt = Graphs.PostOrder<object>([before], part => _users.Remove(part, out var users) ? users : []);
            foreach (var outdated in builtOnIt.OfType<InputNode>())
            {
                _current.Remove(outdated);
            }
        }
    }

    private void Index(InputGroup group)
    {
        _unsorted.Enqueue(group);
        lock (_at)
        {
            foreach (var start in group.Patterns.Select(glob => glob.Base))
            {
                Add(_at, start);
                foreach (var parent in WorkspacePath.Ancestry(start))
                {
                    Add(_below, parent);
                }
            }
        }

        void Add(Dictionary<string, HashSet<InputGroup>> index, string folder)
        {
            index.TryAdd(folder, []);
            index[folder].Add(group);
        }
    }
}
