namespace BoatTools.Logging;

/// <summary>Passes output on, and from a certain moment keeps a copy for the cache to replay.</summary>
internal sealed class RecordingOutput(Output destination) : Output
{
    private const int LongestLog = 8 << 20;

    private static readonly OutputChunk CutOff = new(
        OutputKind.Information,
        "The rest of this output was too long for the cache.");

    private readonly List<OutputChunk> _chunks = [];
    private long _room = -1;

    public override bool IsVerbose => destination.IsVerbose;

    public override bool IsTerminal => destination.IsTerminal;

    public override bool IsAhead => destination.IsAhead;

    public IReadOnlyList<OutputChunk> Chunks
    {
        get
        {
            lock (_chunks)
            {
                return _room > 0 ? [.. _chunks] : [.. _chunks, CutOff];
            }
        }
    }

    public void Start()
    {
        lock (_chunks)
        {
            _chunks.Clear();
            _room = LongestLog;
        }
    }

    /// <summary>Drops what it has kept so far, if it has started.</summary>
    public void StartOver()
    {
        if (_chunks.Count > 0)
        {
            Start();
        }
    }

    public override void Write(OutputKind kind, string text)
    {
        lock (_chunks)
        {
            if (_room > 0 && kind != OutputKind.Verbose)
            {
                _chunks.Add(new OutputChunk(kind, text));
                _room -= text.Length;
            }
        }

        destination.Write(kind, text);
    }

    public override void ShowStatus(string? text) => destination.ShowStatus(text);
}
