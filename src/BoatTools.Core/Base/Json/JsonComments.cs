namespace BoatTools.Json;

/// <summary>Hides comments from the JSON reader, which accepts them only in some places.</summary>
internal static class JsonComments
{
    /// <summary>Overwrites each comment with spaces, so that every other character keeps its line and column.</summary>
    public static string Blank(string text)
    {
        char[]? result = null;
        for (var i = 0; i < text.Length - 1; i++)
        {
            if (text[i] == '"')
            {
                i = ClosingQuote(text, i);
            }
            else if (text[i] == '/')
            {
                var end = EndOfComment(text, i);
                if (end > i)
                {
                    result ??= text.ToCharArray();
                    BlankAllButLineBreaks(result.AsSpan(i..end));
                    i = end - 1;
                }
            }
        }

        return result is null ? text : new string(result);
    }

    private static int ClosingQuote(string text, int opening)
    {
        var i = opening + 1;
        while (i < text.Length && text[i] != '"')
        {
            i += text[i] == '\\' ? 2 : 1;
        }

        return i;
    }

    /// <summary>
    /// The offset just after the comment, or <paramref name="start"/> when no whole one stands there.
    /// </summary>
    private static int EndOfComment(string text, int start)
    {
        if (text[start + 1] == '/')
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n');
            return length >= 0 ? start + length : text.Length;
        }

        if (text[start + 1] == '*')
        {
            var close = text.IndexOf("*/", start + 2, StringComparison.Ordinal);
            return close >= 0 ? close + 2 : start;
        }

        return start;
    }

    private static void BlankAllButLineBreaks(Span<char> comment)
    {
        for (var i = 0; i < comment.Length; i++)
        {
            if (comment[i] is not ('\r' or '\n'))
            {
                comment[i] = ' ';
            }
        }
    }
}
