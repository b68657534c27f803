using System.Text.RegularExpressions;

namespace BoatTools.Processes;

/// <summary>Knows how to refer to a variable, as one word, at any place in a line for sh.</summary>
internal static class ShQuoting
{
    public static string Reference(string variable, string before) => ContextAfter(before) switch
    {
        '\'' => $"'\"${{{variable}}}\"'",
        '"' => $"${{{variable}}}",
        _ => $"\"${{{variable}}}\"",
    };

    private static Match? HereDocumentAt(string text, int offset)
    {
        var start = Regex.Match(text[offset..], @"\A<<-?\s*(['""\\]?)([A-Za-z_]\w*)");
        return start.Success ? start : null;
    }

    private static char ContextInside(Match document)
    {
        var isQuoted = document.Groups[1].Length > 0;
        if (isQuoted)
        {
            throw new BoatException(
                "A flag's value cannot stand in a quoted here-document. Remove the quotes around its delimiter.");
        }

        return '"';
    }

    // The quote that is open at the end of the text. Inside $( ) and backticks, quoting starts afresh.
    private static char ContextAfter(string text)
    {
        var open = new Stack<char>();
        Match? document = null;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            var context = open.TryPeek(out var top) ? top : ' ';
            if (c == context && open.Count > 0)
            {
                open.Pop();
            }
            else if (context == '\'')
            {
                continue;
            }
            else if (c == '\\')
            {
                i++;
            }
            else if (c == '`' || (c == '(' && (context != '"' || text[i - 1] == '$')))
            {
                open.Push(c == '(' ? ')' : c);
            }
            else if (context == '"')
            {
                continue;
            }
            else if (c is '\'' or '"')
            {
                open.Push(c);
            }
            else if (c == '#' && (i == 0 || char.IsWhiteSpace(text[i - 1])))
            {
                var lineEnd = text.IndexOf('\n', i);
                i = lineEnd >= 0 ? lineEnd - 1 : text.Length;
            }
            else if (c == '<')
            {
                document = HereDocumentAt(text, i) ?? document;
            }
            else if (c == '\n' && document is not null)
            {
                var end = Regex.Match(text[i..], $@"\n\t*{document.Groups[2].Value}(?=\n)");
                if (!end.Success)
                {
                    return ContextInside(document);
                }

                i += end.Index + end.Length - 1;
                document = null;
            }
        }

        return open.TryPeek(out var last) ? last : ' ';
    }
}
