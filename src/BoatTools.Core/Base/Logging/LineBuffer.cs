using System.Text;

namespace BoatTools.Logging;

/// <summary>Turns pieces of text into whole lines, each with its line end.</summary>
internal sealed class LineBuffer(Action<string> onLine) : IDisposable
{
    private readonly StringBuilder _open = new();

    public void Write(string text)
    {
        var start = 0;
        for (int end; (end = text.IndexOf('\n', start)) >= 0; start = end + 1)
        {
            _open.Append(text, start, end + 1 - start);
            Flush();
        }

        _open.Append(text, start, text.Length - start);
    }

    /// <summary>Passes on a last line that has no end.</summary>
    public void Dispose() => Flush();

    private void Flush()
    {
        if (_open.Length > 0)
        {
            onLine(_open.ToString());
            _open.Clear();
        }
    }
}
