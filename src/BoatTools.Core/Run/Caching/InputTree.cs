using BoatTools.Collections;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>
/// The run's view of its input files. Each group is read once, and again after something may have written to it.
/// </summary>
internal sealed class InputTree : IDisposable
{
    // Setting a journal up costs about as much as reading everything a few times.
    private const int ReadsBeforeJournal = 4;

    private readonly string _root;
    private readonly FileConventions _conventions;
    private readonly InputReader _inputs;
    private readonly Dictionary<Project, int> _ranks = [];
    private readonly object _journalling = new();
    private InputView _view = new();
    private ChangeJournal? _journal;
    private int _wholeReads;

    public InputTree(Workspace workspace, InputReader inputs, FileHashes hashes)
    {
        _root = hashes.Root;
        _conventions = workspace.Files.Conventions;
        _inputs = inputs;
        Reader = new SnapshotReader(inputs, hashes, _conventions);
        foreach (var project in Graphs.PostOrder(workspace.Projects, project => project.Dependencies))
        {
            _ranks[project] = _ranks.Count;
        }
    }

    public SnapshotReader Reader { get; }

    /// <param name="inputs">A step's inputs.</param>
    /// <param name="isCovered">Tells the direct dependencies whose files the key has no need of.</param>
    public InputNode For(TargetInputs inputs, Func<Project, bool>? isCovered = null)
    {
        var view = _view;
        var snapshots = inputs.Groups.Append(_inputs.Global).Select(group => view.Snapshot(group, Reader)).ToList();
        lock (view.Gate)
        {
            var children = inputs.Inherited.SelectMany(inherited => inherited.Project.Dependencies
                .Where(dependency => isCovered?.Invoke(dependency) != true)
                .Select(dependency => Node(view, dependency, inherited.Input)));
            return new InputNode("", snapshots, [.. children]);
        }
    }

    /// <summary>Something has run that may have written anywhere.</summary>
    public void Invalidate()
    {
        lock (_journalling)
        {
            if (TryCatchUp())
            {
                return;
            }

            // The journal must be there before anything is read that it is to answer for.
            _journal = ++_wholeReads % ReadsBeforeJournal == 0 ? ChangeJournal.Start(_root, _conventions) : null;
            Reader.ForgetRules();
            _view = new InputView();
        }
    }

    /// <summary>
    /// Reads again whatever may lie in these folders, so that later steps see what a step has written there.
    /// </summary>
    public void Refresh(IReadOnlyList<string> folders)
    {
        var view = _view;
        var groups = view.GroupsAround(folders);
        if (groups.Count > 0 && folders.All(Reader.IgnoresFolder))
        {
            groups.RemoveAll(group => !SeesIgnored(view.Snapshot(group, Reader), folders));
        }

        view.Reread(groups, Reader);
    }

    /// <summary>
    /// Gets a function that finds a file which is no longer as a node has it, apart from the paths that it is given.
    /// </summary>
    public Func<InputNode, Func<string, bool>, string?> Compare()
    {
        InputView? current;
        lock (_journalling)
        {
            current = TryCatchUp() ? _view : null;
        }

        var now = new Dictionary<InputGroup, FileSnapshot>();
        var changes = new Dictionary<InputNode, string?>();
        return (top, except) =>
        {
            foreach (var node in Graphs.PostOrder(top.Children.Where(IsInDoubt), node => node.Children.Where(IsInDoubt)))
            {
                changes[node] = FirstChange(node, null);
            }

            return FirstChange(top, except);
        };

        bool IsInDoubt(InputNode node) => !changes.ContainsKey(node) && current?.Holds(node) != true;

        string? FirstChange(InputNode node, Func<string, bool>? except) => node.Snapshots
            .Select(snapshot => snapshot.FirstChangeIn(Now(snapshot.Group), except))
            .Concat(node.Children.Select(changes.GetValueOrDefault))
            .FirstOrDefault(path => path is not null);

        FileSnapshot Now(InputGroup group) =>
            now.TryGetValue(group, out var known)
                ? known
                : now[group] = current?.Snapshot(group, Reader) ?? Reader.Read(group);
    }

    /// <summary>Ends the journal. The tree can still be used.</summary>
    public void Dispose()
    {
        lock (_journalling)
        {
            _journal?.Dispose();
            _journal = null;
        }
    }

    /// <summary>Brings the view up to date from the journal, if there is one and it has missed nothing.</summary>
    private bool TryCatchUp()
    {
        if (_journal is not { } journal || journal.Read() is not { } changed)
        {
            Dispose();
            return false;
        }

        var view = _view;
        view.Reread([.. view.GroupsAround(changed).Union(view.Unseen(snapshot => IsSeen(snapshot, journal)))], Reader);
        return true;
    }

    // What git ignores counts only where a pattern asks for it, or behind a link.
    private static bool SeesIgnored(FileSnapshot snapshot, IReadOnlyList<string> folders)
    {
        return snapshot.Group.IgnoredFiles.Count > 0
            || snapshot.Group.Patterns.Any(glob => IsInside(glob.Base))
            || snapshot.Files.Any(file => file.Stamp.Kind != FileKind.File || IsInside(file.Path));

        bool IsInside(string path) =>
            folders.Any(folder => WorkspacePath.Contains(folder, path, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsSeen(FileSnapshot snapshot, ChangeJournal journal) =>
        snapshot.Group.IgnoredFiles.Count == 0
        && snapshot.Files.All(file => file.Stamp.Kind == FileKind.File)
        && snapshot.Group.Patterns.All(glob => journal.Sees(glob.Base));

    private InputNode Node(InputView view, Project start, string input)
    {
        if (view.Find(start, input) is { } known)
        {
            return known;
        }

        var missing = Graphs.PostOrder(
            [start],
            next => IsInCycle(next) ? [] : next.Dependencies.Where(other => view.Find(other, input) is null));
        return missing.ConvertAll(Add)[^1];

        // Projects that depend on each other cannot hold each other's hash, so one of them takes in all of their files.
        InputNode Add(Project project)
        {
            var members = IsInCycle(project) ? Graphs.PostOrder([project], next => next.Dependencies) : [project];
            var children = IsInCycle(project)
                ? []
                : project.Dependencies.Select(child => view.Find(child, input)).OfType<InputNode>();
            var snapshots = members.ConvertAll(member => view.Snapshot(_inputs.Group(member, input), Reader));
            return view.Add(project, input, new InputNode(project.Name, snapshots, [.. children]));
        }
    }

    private bool IsInCycle(Project project) =>
        project.Dependencies.Any(dependency => _ranks[dependency] > _ranks[project]);
}
