using System.Text;

namespace BoatTools.Editing;

/// <summary>
/// Records insertions and removals. Every position counts in the original text, whatever was recorded before.
/// </summary>
public sealed class TextEdits
{
    private readonly List<Edit> _edits = [];

    internal TextEdits(string text) => Text = text;

    /// <summary>The original text.</summary>
    public string Text { get; }

    /// <summary>The line end that the text uses.</summary>
    public string NewLine
    {
        get
        {
            if (Text.Contains("\r\n", StringComparison.Ordinal))
            {
                return "\r\n";
            }

            return Text.Contains('\r') && !Text.Contains('\n') ? "\r" : "\n";
        }
    }

    /// <summary>Inserts text. Several insertions at one position keep the order of the calls.</summary>
    public TextEdits Insert(int position, string text) => Replace(position, 0, text);

    /// <summary>Removes a range.</summary>
    public TextEdits Remove(int position, int length) => Replace(position, length, "");

    /// <summary>Replaces a range.</summary>
    public TextEdits Replace(int position, int length, string text)
    {
        if (position < 0 || length < 0 || length > Text.Length - position)
        {
            throw new ArgumentOutOfRangeException(nameof(position), "The range lies outside the text.");
        }

        _edits.Add(new Edit(position, position + length, text));
        return this;
    }

    /// <summary>The white space at the start of the line around a position.</summary>
    public string IndentAt(int position) =>
        string.Concat(Text.Skip(LineStart(position)).TakeWhile(c => c is ' ' or '\t'));

    /// <summary>The text with all edits.</summary>
    public override string ToString()
    {
        var result = new StringBuilder();
        var done = 0;
        foreach (var edit in _edits.OrderBy(edit => edit.Start))
        {
            result.Append(Text, done, Math.Max(0, edit.Start - done)).Append(edit.Text);
            done = Math.Max(done, edit.End);
        }

        return result.Append(Text, done, Text.Length - done).ToString();
    }

    internal int LineStart(int position) => Text.AsSpan(0, position).LastIndexOfAny('\r', '\n') + 1;

    /// <summary>Whether only white space stands before a position on its line.</summary>
    internal bool StartsLine(int position) => Text.AsSpan()[LineStart(position)..position].IsWhiteSpace();

    internal bool BreaksLine(int start, int end) => Text.AsSpan(start, end - start).ContainsAny('\r', '\n');

    /// <summary>The position after the last character before this one that is no white space.</summary>
    internal int EndOfTextBefore(int position) => Text.AsSpan(0, position).TrimEnd().Length;

    /// <summary>Removes a range, and its line if nothing else stands there.</summary>
    internal TextEdits RemoveWithLine(int start, int end)
    {
        var rest = Text.AsSpan(end).TrimStart(" \t");
        if (!StartsLine(start) || !rest.StartsWith(NewLine))
        {
            return Remove(start, end - start);
        }

        var lineStart = LineStart(start);
        var nextLineStart = Text.Length - rest.Length + NewLine.Length;
        return Remove(lineStart, nextLineStart - lineStart);
    }

    private sealed record Edit(int Start, int End, string Text);
}
