using BoatTools.Files;
using BoatTools.Outputs;
using BoatTools.Running;

namespace BoatTools.Caching;

/// <summary>Looks a step up in the local and the shared store, and puts results there.</summary>
internal sealed class StepCache
{
    private const int NamedChanges = 5;

    private readonly string _root;
    private readonly LocalStore _local;
    private readonly RemoteStore? _remote;
    private readonly OutputFiles _files;
    private readonly long _limit;
    private readonly Lazy<Dictionary<string, string>> _lastInputs;
    private bool _hasGrown;

    public StepCache(FileHashes hashes, LocalStore local, RemoteStore? remote, long limit)
    {
        (_root, _local, _remote, _files, _limit) = (hashes.Root, local, remote, new OutputFiles(hashes), limit == 0 ? long.MaxValue : limit);
        _lastInputs = new Lazy<Dictionary<string, string>>(ReadLastInputs);
    }

    /// <summary>Puts the outputs right and replays the log. Null is a miss.</summary>
    public async Task<Hit?> RestoreAsync(CacheKey key, OutputSet outputs, Output output)
    {
        if (_local.Find(key.Hash) is { } path && Restore(path, key, outputs, output) is { } hit)
        {
            return hit;
        }

        if (_remote is not null && await DownloadAsync(key, outputs) && Restore(_local.PathOf(key.Hash), key, outputs, output) is { } fetched)
        {
            return fetched with { IsShared = true };
        }

        if (output.IsVerbose)
        {
            output.Verbose($"Not in the cache: {Explain(key)}.");
        }

        return null;
    }

    /// <summary>Writes an entry for what the step has left, for <see cref="Publish"/>. Null when it cannot be stored.</summary>
    public StagedFile? Stage(CacheKey key, OutputSet outputs, IReadOnlyList<OutputChunk> log)
    {
        var found = outputs.Scan(_root);

        // What was written through a link lies elsewhere, and would not come back.
        if (found.Exists(item => item.Stamp.Kind == FileKind.Other || (item.Stamp.Kind == FileKind.Link && outputs.Bases.Contains(item.Path) && Directory.Exists(Path.Join(_root, item.Path)))))
        {
            return null;
        }

        var file = _local.Stage();
        try
        {
            file.Write(stream => EntryFile.Write(stream, new Manifest(key.Hash, key.Step, found.ConvertAll(_files.Describe), log) { Inputs = key.Summarize() }, _root));
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Publish(CacheKey key, StagedFile file)
    {
        file.MoveTo(_local.PathOf(key.Hash));
        _hasGrown = true;
        _remote?.Upload(key.Hash, _local.PathOf(key.Hash));
    }

    public void Close()
    {
        _remote?.Flush();
        if (_hasGrown)
        {
            _hasGrown = false;
            _local.Shrink(_limit);
        }
    }

    private Hit? Restore(string path, CacheKey key, OutputSet outputs, Output output)
    {
        try
        {
            using var entry = new EntryFile(path);
            entry.Manifest.Check(key.Hash, outputs, isTrusted: true);
            var changedFiles = _files.Restore(entry, outputs);
            foreach (var chunk in entry.Manifest.Log)
            {
                output.Write(chunk.Kind, chunk.Text);
            }

            return new Hit(changedFiles);
        }
        catch (Exception error) when (error is InvalidDataException or FileNotFoundException)
        {
            output.Verbose($"The cache entry is of no use. {error.Message}");
            return null;
        }
    }

    private async Task<bool> DownloadAsync(CacheKey key, OutputSet outputs)
    {
        using var file = _local.Stage();
        try
        {
            if (!await _remote!.DownloadAsync(key.Hash, file, _limit))
            {
                return false;
            }

            using (var entry = new EntryFile(file.Path))
            {
                entry.Manifest.Check(key.Hash, outputs, isTrusted: false);
                entry.ReadContents(_ => null);
            }

            file.MoveTo(_local.PathOf(key.Hash));
            return _hasGrown = true;
        }
        catch (InvalidDataException error)
        {
            _remote!.Warn($"has an entry for {key.Step.TrimEnd(':')} that was refused. {error.Message}");
            return false;
        }
    }

    private string Explain(CacheKey key) => !_lastInputs.Value.TryGetValue(key.Step, out var summary)
        ? "it holds no earlier run of this target"
        : key.ChangesSince(summary).ToList() switch
        {
            [] => "its entry is gone or damaged",
            { Count: > NamedChanges } many => $"{string.Join(", ", many.Take(NamedChanges))} and {many.Count - NamedChanges} more inputs changed",
            var few => $"{string.Join(", ", few)} changed",
        };

    private Dictionary<string, string> ReadLastInputs()
    {
        var summaries = new Dictionary<string, string>();
        foreach (var file in _local.Entries())
        {
            try
            {
                using var entry = new EntryFile(file.FullName);
                summaries.TryAdd(entry.Manifest.Step, entry.Manifest.Inputs);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                // A damaged entry explains nothing.
            }
        }

        return summaries;
    }

    public sealed record Hit(bool ChangedFiles, bool IsShared = false);
}
