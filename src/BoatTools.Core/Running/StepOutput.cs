namespace BoatTools.Running;

/// <summary>One step's output. It is held back until the host gets to the step, and flows freely from then on.</summary>
internal sealed class StepOutput(bool isVerbose) : Output
{
    private readonly List<OutputChunk> _held = [];
    private Output? _destination;
    private bool _inMidLine;

    public override bool IsVerbose => isVerbose;

    /// <summary>What the step last said it is doing.</summary>
    public string? Status { get; private set; }

    public override void ShowStatus(string? text) => Status = text;

    public override void Write(OutputKind kind, string text)
    {
        lock (_held)
        {
            var isRaw = kind is OutputKind.StandardOutput or OutputKind.StandardError;
            if (!isRaw)
            {
                EndLine();
            }

            _inMidLine = isRaw && !text.EndsWith('\n');
            if (_destination is null)
            {
                _held.Add(new OutputChunk(kind, text));
            }
            else
            {
                _destination.Write(kind, text);
            }
        }
    }

    public void FlowTo(Output destination)
    {
        lock (_held)
        {
            _held.ForEach(chunk => destination.Write(chunk.Kind, chunk.Text));
            _held.Clear();
            _destination = destination;
        }
    }

    public void EndLine()
    {
        if (_inMidLine)
        {
            Write(OutputKind.StandardOutput, Environment.NewLine);
        }
    }
}
