using System.Text;

namespace BoatTools.Logging;

/// <summary>Keeps what a build would show, messages and process output alike, and shows nothing.</summary>
internal sealed class SilentOutput : Output
{
    private readonly StringBuilder _text = new();

    public override bool IsVerbose => true;

    public override void ShowStatus(string? text)
    {
    }

    public override void Write(OutputKind kind, string text)
    {
        lock (_text)
        {
            _text.Append(text).Append(kind is OutputKind.StandardOutput or OutputKind.StandardError ? "" : "\n");
        }
    }

    public override string ToString()
    {
        lock (_text)
        {
            return _text.ToString();
        }
    }
}
