using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;

namespace BoatTools.Caching;

/// <summary>The outputs of earlier steps, as the keys of later ones count them.</summary>
internal sealed class ProducedFiles(string root, SnapshotReader reader, Func<WorkStep, OutputSet> outputsOf)
{
    private readonly Dictionary<WorkStep, Produced> _shared = [];
    private long _writes;

    /// <param name="producer">The earlier step.</param>
    /// <param name="isShared">Whether many steps are likely to ask, as all that follow a <c>*:name</c> member do.</param>
    public Produced Of(WorkStep producer, bool isShared = false)
    {
        long writes;
        lock (_shared)
        {
            writes = _writes;
            if (_shared.TryGetValue(producer, out var known))
            {
                return known;
            }
        }

        // Packages in a folder of generated files are generated too, unlike those that lie in the project anyway.
        var outputs = outputsOf(producer);
        var spansProject = outputs.Bases.Any(start => WorkspacePath.Contains(start, producer.Definition.Project.Root));
        var files = outputs.Scan(root)
            .Where(found => found.Stamp.Kind != FileKind.Folder && !(spansProject && outputs.IsForeign(found.Path)));
        var produced = new Produced([.. files.Select(found => reader.Describe(found.Path))]);
        lock (_shared)
        {
            if (isShared && writes == _writes)
            {
                _shared[producer] = produced;
            }
        }

        return produced;
    }

    /// <summary>The paths of the outputs that match a pattern.</summary>
    public IEnumerable<string> Matching(WorkStep producer, Glob pattern) =>
        outputsOf(producer)
            .Scan(root)
            .Where(found => found.Stamp.Kind != FileKind.Folder && pattern.IsMatch(found.Path))
            .Select(found => found.Path);

    /// <summary>Something may have been written in these places.</summary>
    public void Invalidate(IReadOnlyList<string> places)
    {
        lock (_shared)
        {
            _writes++;
            foreach (var producer in _shared.Keys.Where(producer => outputsOf(producer).Overlaps(places)).ToList())
            {
                _shared.Remove(producer);
            }
        }
    }

    public sealed class Produced(List<FileSnapshot.Entry> files)
    {
        public IReadOnlyList<FileSnapshot.Entry> Files => files;

        public string Hash { get; } = FileSnapshot.HashOf(files);
    }
}
