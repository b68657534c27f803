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
                for (i++; i < text.Length && text[i] != '"'; i++)
                {
                    i += text[i] == '\\' ? 1 : 0;
                }
            }
            else if (text[i] == '/' && EndOfComment(text, i) is var end && end > i)
            {
                result ??= text.ToCharArray();
                for (; i < end; i++)
                {
                    result[i] = text[i] is '\r' or '\n' ? text[i] : ' ';
                }

                i--;
            }
        }

        return result is null ? text : new string(result);
    }

    private static int EndOfComment(string text, int start) => text[start + 1] switch
    {
        '/' => text.AsSpan(start).IndexOfAny('\r', '\n') is var length and >= 0 ? start + length : text.Length,
        '*' => text.IndexOf("*/", start + 2, StringComparison.Ordinal) is var close and >= 0 ? close + 2 : start,
        _ => start,
    };
}
