using System.Collections.Concurrent;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.Caching;

/// <summary>The run's view of its input files. Each group is read once, and again after something may have written to it.</summary>
internal sealed class InputTree
{
    private readonly InputReader _inputs;
    private readonly InputGroup _global = new(new Project("", WorkspacePath.Root));
    private readonly Dictionary<Project, int> _ranks = [];
    private View _view = new();

    public InputTree(Workspace workspace, InputReader inputs, FileHashes hashes)
    {
        (_inputs, Reader) = (inputs, new SnapshotReader(inputs, hashes));
        _global.OutsideFiles = [.. InputReader.GlobalFiles.Select(name => new Glob("", name))];
        Graphs.PostOrder(workspace.Projects, project => project.Dependencies).ForEach(project => _ranks[project] = _ranks.Count);
    }

    public SnapshotReader Reader { get; }

    /// <param name="inputs">A step's inputs.</param>
    /// <param name="isCovered">Tells the direct dependencies whose files the key has no need of.</param>
    public InputNode For(TargetInputs inputs, Func<Project, bool>? isCovered = null)
    {
        var view = _view;
        var children = inputs.Inherited.SelectMany(inherited => inherited.Project.Dependencies
            .Where(dependency => isCovered?.Invoke(dependency) != true)
            .Select(dependency => Node(view, dependency, inherited.Input)));
        return new InputNode("", [.. inputs.Groups.Append(_global).Select(group => Snapshot(view, group))], [.. children]);
    }

    /// <summary>Something has run that may have written anywhere.</summary>
    public void Forget() => _view = new View();

    /// <summary>Reads again whatever may lie in these folders, so that later steps see what a step has written there.</summary>
    public void Refresh(IReadOnlyList<string> folders)
    {
        var view = _view;
        foreach (var group in view.GroupsAround(folders))
        {
            var now = Reader.Read(group);
            if (view.Snapshots[group].Value.FirstChangeIn(now) is not null)
            {
                view.Snapshots[group] = new Lazy<FileSnapshot>(now);
                view.Nodes = new();
            }
        }
    }

    private FileSnapshot Snapshot(View view, InputGroup group) => view.Snapshots.GetOrAdd(group, _ => new Lazy<FileSnapshot>(() =>
    {
        view.Index(group);
        return Reader.Read(group);
    })).Value;

    private InputNode Node(View view, Project start, string input)
    {
        var nodes = view.Nodes;
        if (!nodes.ContainsKey(new InheritedInput(start, input)))
        {
            foreach (var project in Graphs.PostOrder([start], next => IsInCycle(next) ? [] : next.Dependencies.Where(other => !nodes.ContainsKey(new InheritedInput(other, input)))))
            {
                // Projects that depend on each other cannot hold each other's hash, so one of them takes in all of their files.
                var (members, children) = IsInCycle(project) ? (Graphs.PostOrder([project], next => next.Dependencies), []) : (new List<Project> { project }, project.Dependencies);
                nodes[new InheritedInput(project, input)] = new InputNode(
                    project.Name, members.ConvertAll(member => Snapshot(view, _inputs.Group(member, input))), [.. children.Select(child => nodes[new InheritedInput(child, input)])]);
            }
        }

        return nodes[new InheritedInput(start, input)];
    }

    private bool IsInCycle(Project project) => project.Dependencies.Any(dependency => _ranks[dependency] > _ranks[project]);

    private sealed class View
    {
        private readonly Dictionary<string, HashSet<InputGroup>> _at = [];
        private readonly Dictionary<string, HashSet<InputGroup>> _below = [];

        public ConcurrentDictionary<InputGroup, Lazy<FileSnapshot>> Snapshots { get; } = new();

        public ConcurrentDictionary<InheritedInput, InputNode> Nodes { get; set; } = new();

        public void Index(InputGroup group)
        {
            lock (_at)
            {
                foreach (var start in group.Patterns.Select(glob => glob.Base))
                {
                    Add(_at, start, group);
                    foreach (var parent in WorkspacePath.Ancestry(start))
                    {
                        Add(_below, parent, group);
                    }
                }
            }
        }

        /// <summary>The groups with a pattern that starts in, or above, one of the folders.</summary>
        public List<InputGroup> GroupsAround(IReadOnlyList<string> folders)
        {
            lock (_at)
            {
                return [.. folders.SelectMany(folder => WorkspacePath.Ancestry(folder).Select(_at.GetValueOrDefault).Append(_below.GetValueOrDefault(folder)))
                    .SelectMany(groups => groups ?? []).Distinct()];
            }
        }

        private static void Add(Dictionary<string, HashSet<InputGroup>> index, string folder, InputGroup group)
        {
            index.TryAdd(folder, []);
            index[folder].Add(group);
        }
    }
}
