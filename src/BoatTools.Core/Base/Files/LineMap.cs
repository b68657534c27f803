using BoatTools.Diagnostics;

namespace BoatTools.Files;

/// <summary>Converts between offsets in a text and its lines and columns, whatever the line ends.</summary>
internal sealed class LineMap
{
    private readonly string _source;
    private readonly List<int> _starts = [0];

    public LineMap(string source, string text)
    {
        _source = source;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                _starts.Add(i + 1);
            }
        }
    }

    public Origin At(int offset)
    {
        var found = _starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new Origin(_source, line + 1, offset - _starts[line] + 1);
    }

    public int StartOf(int line) => _starts[Math.Clamp(line, 1, _starts.Count) - 1];
}
