using BoatTools.Logging;

namespace BoatTools.Running;

/// <summary>
/// One step's output. It is held back until the host gets to the step, and flows freely from then on.
/// </summary>
internal sealed class StepOutput(Output run, HeldOutput held) : Output
{
    private readonly object _gate = new();
    private readonly bool _isVerbose = run.IsVerbose;
    private Output? _destination;
    private bool _inMidLine;

    public override bool IsVerbose => _isVerbose;

    public override bool IsTerminal => run.IsTerminal;

    public override bool IsAhead => StartedAhead || run.IsAhead;

    public bool StartedAhead { get; set; }

    /// <summary>What the step last said it is doing.</summary>
    public string? Status { get; private set; }

    public override void ShowStatus(string? text) => Status = text;

    public override void Write(OutputKind kind, string text)
    {
        lock (_gate)
        {
            var isRaw = kind is OutputKind.StandardOutput or OutputKind.StandardError;
            if (!isRaw)
            {
                EndLine();
            }

            _inMidLine = isRaw && !text.EndsWith('\n');
            if (_destination is null)
            {
                held.Add(kind, text);
            }
            else
            {
                _destination.Write(kind, text);
            }
        }
    }

    public void FlowTo(Output destination)
    {
        lock (_gate)
        {
            held.MoveTo(destination);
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
